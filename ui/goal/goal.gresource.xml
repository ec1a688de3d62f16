<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/marginal/Marginal/goal">
    <file>mg-advice-row.ui</file>
    <file>mg-answer-bar.ui</file>
    <file>mg-headline.ui</file>
    <file>mg-figures.ui</file>
    <file>mg-goal-field.ui</file>
    <file>mg-notice.ui</file>
    <file>mg-warnings.ui</file>
    <file>mg-what-if.ui</file>
  </gresource>
</gresources>
