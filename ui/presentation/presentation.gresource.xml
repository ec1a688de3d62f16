<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/marginal/Marginal/presentation">
    <file>mg-change-editor.ui</file>
    <file>mg-changes-panel.ui</file>
    <file>mg-find-panel.ui</file>
    <file>mg-goal-prompt.ui</file>
    <file>mg-presentation.ui</file>
    <file>mg-sure-panel.ui</file>
    <file>mg-what-if-panel.ui</file>
  </gresource>
</gresources>
