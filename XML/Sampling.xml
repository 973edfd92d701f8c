<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SampleFlow" class="vtkSampleFlow" label="Sample Flow">
      <Documentation short_help="Evaluate a Rarefied Flow at any points."
          long_help="Give any data set the solution's own values at its points.">
        Gives the Points with the fields of the flow, and vtkValidPointMask, which is 1 in the gas
        and on its walls. The values come from the solution itself, so the flow's grid has no part
        in them. Use it in place of Probe Location and Plot Over Line.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkStructuredGrid"/>
        </DataTypeDomain>
        <Documentation>A Rarefied Flow filter, with no other filter between.</Documentation>
      </InputProperty>
      <InputProperty name="Points" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkCompositeDataSet"/>
        </DataTypeDomain>
        <Documentation>Any data set with points in the plane of the flow, such as a Line.</Documentation>
      </InputProperty>
      <Hints>
        <ShowInMenu category="Rarefied Gas"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="FlowStreamlines" class="vtkFlowStreamlines" label="Flow Streamlines">
      <Documentation short_help="Cover a Rarefied Flow with streamlines."
          long_help="Give evenly spaced streamlines that cover the moving gas.">
        Gives streamlines with the fields of the flow on them. Each ends where it would crowd
        another, so their density does not show the speed. Gas whose speed is below the error of
        the solve gets none.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkStructuredGrid"/>
        </DataTypeDomain>
        <Documentation>A Rarefied Flow filter, with no other filter between.</Documentation>
      </InputProperty>
      <IntVectorProperty name="LinesAcross" command="SetLinesAcross"
          number_of_elements="1" default_values="28">
        <IntRangeDomain name="range" min="1" max="100"/>
        <Documentation>
          About how many streamlines lie side by side across a square of the grid's area. They are
          no fewer than two cells apart.
        </Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Rarefied Gas"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="StreamlineSeeds" class="vtkStreamlineSeeds" label="Streamline Seeds">
      <Documentation short_help="Seed streamlines that cover a Rarefied Flow."
          long_help="Give one point on each of a set of streamlines that cover the moving gas.">
        Gives seeds for Stream Tracer With Custom Source. Some lines hug the walls, and the others
        fill the rest of the gas, but for the smallest eddies. The field array LongestLine is a length that
        lets each of them run to its end.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkStructuredGrid"/>
        </DataTypeDomain>
        <Documentation>A Rarefied Flow filter, with no other filter between.</Documentation>
      </InputProperty>
      <IntVectorProperty name="LinesAcross" command="SetLinesAcross"
          number_of_elements="1" default_values="28">
        <IntRangeDomain name="range" min="1" max="100"/>
        <Documentation>About how many streamlines lie side by side across the grid.</Documentation>
      </IntVectorProperty>
      <Hints>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="sources">
    <SourceProxy name="PointList" class="vtkPointList" label="Point List">
      <Documentation short_help="Points at typed coordinates."
          long_help="Points at typed coordinates, in double precision.">
        Points for Sample Flow. ParaView's own sources round theirs to single precision.
      </Documentation>
      <DoubleVectorProperty name="Coordinates" command="AddPoint" clean_command="ClearPoints"
          repeat_command="1" number_of_elements_per_command="3" number_of_elements="3"
          default_values="0 0 0">
        <Documentation>x, y and z of one point after another, in input coordinates.</Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="x"/>
            <ComponentLabel component="1" label="y"/>
            <ComponentLabel component="2" label="z"/>
          </ShowComponentLabels>
        </Hints>
      </DoubleVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
