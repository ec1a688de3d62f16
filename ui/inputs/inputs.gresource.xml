<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/marginal/Marginal/inputs">
    <file>mg-column-offer.ui</file>
    <file>mg-formula-form.ui</file>
    <file>mg-history-form.ui</file>
    <file>mg-items-pane.ui</file>
    <file>mg-levels-pane.ui</file>
    <file>mg-limits-form.ui</file>
    <file>mg-model-chooser.ui</file>
    <file>mg-model-fields.ui</file>
    <file>mg-range-form.ui</file>
    <file>mg-sites-form.ui</file>
    <file>mg-staffing-form.ui</file>
  </gresource>
</gresources>
