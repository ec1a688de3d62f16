<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/marginal/Marginal/examples">
    <file>advertising.marginal</file>
    <file>call-centre.marginal</file>
    <file>fleet-spares.marginal</file>
    <file>help-desks.marginal</file>
    <file>marketing-mix.marginal</file>
    <file>media-budget.marginal</file>
    <file>portfolio.marginal</file>
    <file>power-supply.marginal</file>
    <file>survey.marginal</file>
    <file>tram-sheds.marginal</file>
    <file>workshop.marginal</file>
  </gresource>
</gresources>
