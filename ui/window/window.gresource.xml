<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <!-- libadwaita and GTK find both by the application's id. -->
  <gresource prefix="/org/marginal/Marginal">
    <file>style.css</file>
    <file alias="icons/scalable/apps/org.marginal.Marginal.svg">org.marginal.Marginal.svg</file>
  </gresource>
  <gresource prefix="/org/marginal/Marginal/window">
    <file>mg-menus.ui</file>
    <file>mg-scenario-dialog.ui</file>
    <file>mg-settings-dialog.ui</file>
    <file>mg-shortcuts-window.ui</file>
    <file>mg-shortcuts.ui</file>
    <file>mg-welcome.ui</file>
    <file>mg-window.ui</file>
    <file>mg-workbench.ui</file>
  </gresource>
</gresources>
