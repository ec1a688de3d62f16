<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/marginal/Marginal/common">
    <file>mg-dialog.ui</file>
    <file>mg-item-picker.ui</file>
    <file>mg-progress-dialog.ui</file>
  </gresource>
</gresources>
