<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <!-- libadwaita and GTK find both by the application's id. -->
  <gresource prefix="/org/marginal/Marginal">
    <file>style.css</file>
    <file alias="icons/scalable/apps/org.marginal.Marginal.svg">org.marginal.Marginal.svg</file>
  </gresource>
</gresources>
