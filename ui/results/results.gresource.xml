<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/marginal/Marginal/results">
    <file>mg-allocation-page.ui</file>
    <file>mg-compare-page.ui</file>
    <file>mg-details.ui</file>
    <file>mg-groups-page.ui</file>
    <file>mg-quotients-page.ui</file>
    <file>mg-risk-page.ui</file>
    <file>mg-rows-view.ui</file>
    <file>mg-rules-page.ui</file>
    <file>mg-sites-page.ui</file>
    <file>mg-spending-page.ui</file>
    <file>mg-steps-page.ui</file>
  </gresource>
</gresources>
