<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/marginal/Marginal/import">
    <file>mg-choice.ui</file>
    <file>mg-finding-row.ui</file>
    <file>mg-import-cells.ui</file>
    <file>mg-import-columns.ui</file>
    <file>mg-import-dialog.ui</file>
  </gresource>
</gresources>
