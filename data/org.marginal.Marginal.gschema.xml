<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="marginal">
  <schema id="org.marginal.Marginal" path="/org/marginal/Marginal/">
    <key name="window-width" type="i">
      <default>1280</default>
      <summary>Width of the window</summary>
    </key>
    <key name="window-height" type="i">
      <default>720</default>
      <summary>Height of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="side-pane" type="i">
      <default>-1</default>
      <summary>Position of the divider between the tables and the chart, or -1 for automatic</summary>
    </key>
    <key name="results-width" type="i">
      <default>-1</default>
      <summary>Width that this divider left to the chart, which a smaller window tries to keep, or -1 for automatic</summary>
    </key>
    <key name="levels-pane" type="i">
      <default>-1</default>
      <summary>Position of the divider between the items and their levels, or -1 for automatic</summary>
    </key>
    <key name="details-pane" type="i">
      <default>-1</default>
      <summary>Position of the divider between the chart and the details, or -1 for automatic</summary>
    </key>
  </schema>
</schemalist>
