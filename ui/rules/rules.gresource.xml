<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/marginal/Marginal/rules">
    <file>mg-rule-list.ui</file>
    <file>mg-rule-row.ui</file>
    <file>mg-rule-sentence.ui</file>
  </gresource>
</gresources>
