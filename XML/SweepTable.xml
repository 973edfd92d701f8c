<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SweepTable" class="vtkSweepTable" label="Sweep Table">
      <Documentation short_help="Gather the results of a sweep in one table."
          long_help="Solve every step of a Rarefied Flow's sweep, and give a row for each.">
        Steps through the sweep of a Rarefied Flow filter, or through the time steps of its input,
        and gives one row for each. The columns are the field data of the Flow, led by the swept
        value. Save Data writes the table as CSV.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataObject"/>
        </DataTypeDomain>
        <Documentation>The Flow of a Rarefied Flow filter, or any data that keeps its field data.</Documentation>
      </InputProperty>
      <Hints>
        <ShowInMenu category="Rarefied Gas"/>
        <View type="SpreadSheetView"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
