<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="RarefiedFlow" class="vtkRarefiedFlow" label="Rarefied Flow">
      <Documentation short_help="Solve slow rarefied gas flow round an outline."
          long_help="Solve slow rarefied gas flow round or inside a flat outline, with no mesh.">
        Solves the linear coupled constitutive relations (CCR) by the method of fundamental solutions,
        or the linearised Shakhov kinetic equation. The outputs are the Flow on a structured grid,
        the values on the Walls, a table of Loads for each body, the Sources of the solution, and a
        table of the Openings.
        The totals (Drag, Lift, Torque, HeatRate) and the ErrorEstimate are field data of the Flow.
        Loads are per unit depth. Pressure, temperature and density are differences from the gas at
        rest. For values at points or along a line, use the filter Sample Flow.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkCompositeDataSet"/>
        </DataTypeDomain>
        <Documentation>
          Lines that form closed loops in one plane, or a flat surface, whose boundary is used. The
          arrays WallTemperature, WallVelocity, Accommodation, OpeningPressure and BoundaryType
          override the uniform wall values.
        </Documentation>
      </InputProperty>
      <OutputPort index="0" name="Flow"/>
      <OutputPort index="1" name="Walls"/>
      <OutputPort index="2" name="Loads"/>
      <OutputPort index="3" name="Sources"/>
      <OutputPort index="4" name="Openings"/>

      <!-- Results -->
      <Property name="Streamlines" panel_widget="rarefied_streamlines">
        <Documentation>A button that adds the filter Flow Streamlines, and shows its lines.</Documentation>
      </Property>
      <StringVectorProperty name="Summary" command="GetSummary" information_only="1"
          number_of_elements="1" default_values="" panel_visibility="default"
          panel_widget="rarefied_summary">
        <SimpleStringInformationHelper/>
        <Documentation>
          Read only: the loads on all bodies per unit depth, and the error estimate relative to
          their scale, or the cause of a failure. The same numbers are field data of the Flow.
        </Documentation>
      </StringVectorProperty>
      <PropertyGroup label="Results">
        <Property name="Streamlines"/>
        <Property name="Summary"/>
      </PropertyGroup>

      <!-- From here to the next comment, this file is written from core/study/properties.h. -->
      <IntVectorProperty name="Domain" command="SetNumbers"
          initial_string="Domain" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="External"/>
          <Entry value="1" text="Enclosed"/>
        </EnumerationDomain>
        <Documentation>
          External puts the gas outside the outermost loops, in a stream. Enclosed puts it inside
          the outermost loop, round the loops within it.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="FreeStreamVelocity" command="SetNumbers"
          initial_string="FreeStreamVelocity" number_of_elements="3"
          default_values="1 0 0">
        <Documentation>
          Velocity of the gas on the outer circle, in the outline's plane. In units of sqrt(R T),
          or m/s in SI.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Domain" value="0"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="m/s" scaled="√RT"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="OuterBoundary" command="SetNumbers"
          initial_string="OuterBoundary" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Circle"/>
          <Entry value="1" text="Open"/>
        </EnumerationDomain>
        <Documentation>
          Circle gives the stream on a circle of OuterRadius. Open is unbounded gas, where the drag
          is the true one and sound leaves without echo. It needs a stream, a translation or a
          Frequency, and the stream's real speed then matters, in dimensionless units too.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Domain" value="0"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="OuterRadius" command="SetNumbers"
          initial_string="OuterRadius" number_of_elements="1"
          default_values="10" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Radius of the artificial outer boundary, in reference lengths. Slow flow in two
          dimensions has no limit far away, so drag falls slowly as this grows. In Open gas it only
          limits what is shown.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Domain" value="0"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="L"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="CustomGasPoint" command="SetNumbers"
          initial_string="CustomGasPoint" number_of_elements="1"
          default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Say where the gas is with GasPoint, to pick a channel in a chip or a part in a frame.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="GasPoint" command="SetNumbers"
          initial_string="GasPoint" number_of_elements="3"
          default_values="0 0 0">
        <Documentation>
          A point in the gas, in input coordinates. Enclosed: the smallest loop round it is the
          enclosure. External: the loops round it are frames, and are left out.
        </Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Flow">
        <Property name="Domain"/>
        <Property name="FreeStreamVelocity"/>
        <Property name="OuterBoundary"/>
        <Property name="OuterRadius"/>
        <Property name="CustomGasPoint"/>
      </PropertyGroup>
      <PropertyGroup label="Gas Point" panel_widget="InteractiveHandle">
        <Property name="GasPoint" function="WorldPosition"/>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="CustomGasPoint" value="1"/>
        </Hints>
      </PropertyGroup>

      <IntVectorProperty name="Units" command="SetNumbers"
          initial_string="Units" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Dimensionless"/>
          <Entry value="1" text="SI"/>
        </EnumerationDomain>
        <Documentation>
          Dimensionless takes the Knudsen number and gives scaled results. SI takes a gas, its
          pressure and its temperature, and gives results in SI units. Coordinates stay in the
          input's units.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="KnudsenNumber" command="SetNumbers"
          initial_string="KnudsenNumber" number_of_elements="1"
          default_values="0.1">
        <DoubleRangeDomain name="range" min="0.005" max="0.5"/>
        <Documentation>
          Kn = mu / (rho sqrt(R T) L), a pure number above 0. The mean free path is 1.25 Kn L.
          Above 0.2, use the Kinetic model. Values beyond the slider's ends can be typed.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Units" value="0"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Sweep" value="1" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Gas" command="SetNumbers"
          initial_string="Gas" number_of_elements="1"
          default_values="2">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Helium"/>
          <Entry value="1" text="Neon"/>
          <Entry value="2" text="Argon"/>
          <Entry value="3" text="Krypton"/>
          <Entry value="4" text="Xenon"/>
          <Entry value="5" text="Custom"/>
          <Entry value="6" text="Air"/>
          <Entry value="7" text="Nitrogen"/>
          <Entry value="8" text="Oxygen"/>
          <Entry value="9" text="Hydrogen"/>
          <Entry value="10" text="Carbon Dioxide"/>
        </EnumerationDomain>
        <Documentation>
          The gas, which sets the molar mass, viscosity, heat capacity and conductivity.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Units" value="1"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="MolarMass" command="SetNumbers"
          initial_string="MolarMass" number_of_elements="1"
          default_values="0.039948">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Molar mass of the custom gas, in kg/mol.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Units" value="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Gas" value="5"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="kg/mol"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Viscosity" command="SetNumbers"
          initial_string="Viscosity" number_of_elements="1"
          default_values="2.23e-05">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Viscosity of the custom gas at its temperature, in Pa s.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Units" value="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Gas" value="5"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="Pa s"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="HeatCapacityRatio" command="SetNumbers"
          initial_string="HeatCapacityRatio" number_of_elements="1"
          default_values="1.6666666666666667">
        <DoubleRangeDomain name="range" min="1"/>
        <Documentation>
          cp / cv of the custom gas, a pure number: 5/3 if it is monatomic, and 1.4 if diatomic.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Units" value="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Gas" value="5"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Conductivity" command="SetNumbers"
          initial_string="Conductivity" number_of_elements="1"
          default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Thermal conductivity of the custom gas, in W/(m K). 0 estimates it from the viscosity and
          the heat capacity.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Units" value="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Gas" value="5"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="W/(m K)"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="CollisionNumber" command="SetNumbers"
          initial_string="CollisionNumber" number_of_elements="1"
          default_values="2.74" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="1"/>
        <Documentation>
          How many times slower than stress the custom gas's internal energy relaxes, a pure
          number. It sets the bulk viscosity. The default is nitrogen's.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Units" value="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Gas" value="5"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="GasPressure" command="SetNumbers"
          initial_string="GasPressure" number_of_elements="1"
          default_values="101325">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Pressure of the gas at rest, in Pa.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Sweep" value="3" inverse="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Units" value="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Sweep" value="1" inverse="1"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="Pa"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="GasTemperature" command="SetNumbers"
          initial_string="GasTemperature" number_of_elements="1"
          default_values="293.15">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Temperature of the gas at rest, in K.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Units" value="1"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="K"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MetersPerUnit" command="SetNumbers"
          initial_string="MetersPerUnit" number_of_elements="1"
          default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Length of one input unit, in m: 1e-6 for a drawing in micrometres. 0 takes the unit that
          the reader found in the file.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Units" value="1"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="m"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Model" command="SetNumbers"
          initial_string="Model" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="CCR"/>
          <Entry value="1" text="NSF"/>
          <Entry value="2" text="NSF Second Order"/>
          <Entry value="3" text="Custom"/>
          <Entry value="4" text="Kinetic"/>
        </EnumerationDomain>
        <Documentation>
          CCR, the coupled constitutive relations, is fast, and right for moving walls and heat
          rates up to Kn 0.2. Kinetic, the linearised Shakhov equation, is right at any Kn, for
          flows that heat drives, and at any frequency. NSF is Navier-Stokes-Fourier with slip and
          jump. NSF Second Order adds the coupling to the wall conditions alone. Custom is CCR with
          the next two numbers.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="CouplingCoefficient" command="SetNumbers"
          initial_string="CouplingCoefficient" number_of_elements="1"
          default_values="0.4" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The pure number alpha0, from 0 to 1, that couples stress and heat flux.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Model" value="3"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="PrandtlNumber" command="SetNumbers"
          initial_string="PrandtlNumber" number_of_elements="1"
          default_values="0.6666666666666666" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The Prandtl number, a pure number above 0.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Model" value="3"/>
        </Hints>
      </DoubleVectorProperty>
      <PropertyGroup label="Gas">
        <Property name="Units"/>
        <Property name="KnudsenNumber"/>
        <Property name="Gas"/>
        <Property name="MolarMass"/>
        <Property name="Viscosity"/>
        <Property name="HeatCapacityRatio"/>
        <Property name="Conductivity"/>
        <Property name="CollisionNumber"/>
        <Property name="GasPressure"/>
        <Property name="GasTemperature"/>
        <Property name="MetersPerUnit"/>
        <Property name="Model"/>
        <Property name="CouplingCoefficient"/>
        <Property name="PrandtlNumber"/>
      </PropertyGroup>

      <DoubleVectorProperty name="WallTemperature" command="SetNumbers"
          initial_string="WallTemperature" number_of_elements="1"
          default_values="0">
        <Documentation>
          The bodies' excess over the gas temperature, as a fraction of it, or in K in SI. An
          enclosure stays at the gas temperature.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="rarefied_unit" si="K" scaled="T"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Accommodation" command="SetNumbers"
          initial_string="Accommodation" number_of_elements="1"
          default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The fraction of molecules that the walls reflect diffusely: above 0, and at most 1.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="WallVelocity" command="SetNumbers"
          initial_string="WallVelocity" number_of_elements="3"
          default_values="0 0 0" panel_visibility="advanced">
        <Documentation>
          Velocity of the bodies, in units of sqrt(R T), or m/s in SI. An enclosure stays fixed.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="rarefied_unit" si="m/s" scaled="√RT"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="WallAngularVelocity" command="SetNumbers"
          initial_string="WallAngularVelocity" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <Documentation>
          Counter-clockwise spin of the bodies about the centre, in units of sqrt(R T) / L, or
          rad/s in SI.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="rarefied_unit" si="rad/s" scaled="√RT/L"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="Conditions" command="AddConditionEntry"
          clean_command="ClearConditions" repeat_command="1" number_of_elements_per_command="1"
          animateable="0" panel_widget="rarefied_conditions">
        <Documentation>
          Conditions by layer, body or edge, with eight entries each: where, type, temperature,
          velocity, spin, inflow, pressure and accommodation. Where is a layer's name, "body 0",
          "body at X Y", "bodies", "enclosure", "all", or an edge: "left", "body 0 top", "edge 3"
          or "at X Y". Type is "wall", "symmetry", or an opening with a given "velocity" or
          "pressure"; "solid" and "gas" say what a layer's shapes are. Units are those of the wall
          properties; inflow is a speed along the normal, and pressure an excess, in Pa in SI.
          Either one with no type makes an opening. A blank entry changes nothing, and later
          conditions win.
        </Documentation>
        <Hints>
          <NoDefault/>
        </Hints>
      </StringVectorProperty>
      <PropertyGroup label="Walls">
        <Property name="WallTemperature"/>
        <Property name="Accommodation"/>
        <Property name="WallVelocity"/>
        <Property name="WallAngularVelocity"/>
        <Property name="Conditions"/>
      </PropertyGroup>

      <DoubleVectorProperty name="Frequency" command="SetNumbers"
          initial_string="Frequency" number_of_elements="1"
          default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          All given velocities, temperatures and pressures go as cos(2 pi f t), with this f: in Hz
          in SI, or else in cycles per L / sqrt(R T). 0 is steady flow. Only the Kinetic model has
          the lag of the gas.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Sweep" value="4" inverse="1"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="Hz" scaled="√RT/L"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Phase" command="SetNumbers"
          initial_string="Phase" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="360"/>
        <Documentation>
          The instant of the oscillation that the point arrays show, in degrees. It needs no new
          solve.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Sweep" value="5" inverse="1"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="°"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="BodyDensity" command="SetNumbers"
          initial_string="BodyDensity" number_of_elements="1"
          default_values="2330" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Density of the moving solids, in kg/m^3, for QualityFactor. The default is silicon's.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Units" value="1"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="kg/m³"/>
        </Hints>
      </DoubleVectorProperty>
      <PropertyGroup label="Oscillation">
        <Property name="Frequency"/>
        <Property name="Phase"/>
        <Property name="BodyDensity"/>
      </PropertyGroup>

      <DoubleVectorProperty name="ReferenceLength" command="SetNumbers"
          initial_string="ReferenceLength" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The length L in the Knudsen number, in input units. 0 takes the radius of the smallest
          circle round the outline.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="rarefied_unit" si="input units"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="CustomCenter" command="SetNumbers"
          initial_string="CustomCenter" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Choose the centre of the outer circle, of spin and of torque. Off takes the centre of the
          smallest circle round the outline.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Center" command="SetNumbers"
          initial_string="Center" number_of_elements="3"
          default_values="0 0 0" panel_visibility="advanced">
        <Documentation>
          That centre, in input coordinates.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="CustomCenter" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="FeatureAngle" command="SetNumbers"
          initial_string="FeatureAngle" number_of_elements="1"
          default_values="30" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="180"/>
        <Documentation>
          The turn, in degrees, that makes a point a corner. A smooth curve is rebuilt through the
          other points. 0 takes the polyline as an exact polygon.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="rarefied_unit" si="°"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="JoinTolerance" command="SetNumbers"
          initial_string="JoinTolerance" number_of_elements="1"
          default_values="0.0001" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The largest gap between ends, or between abutting shapes, that is closed, as a fraction
          of the outline's size. A frame that GasPoint leaves out does not count. At the default, a
          gap beside a small part must also be small against that part.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="LineThickness" command="SetNumbers"
          initial_string="LineThickness" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Above 0, open curves become plates this thick, in input units. 0 ignores them.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="rarefied_unit" si="input units"/>
        </Hints>
      </DoubleVectorProperty>
      <PropertyGroup label="Outline">
        <Property name="ReferenceLength"/>
        <Property name="CustomCenter"/>
        <Property name="Center"/>
        <Property name="FeatureAngle"/>
        <Property name="JoinTolerance"/>
        <Property name="LineThickness"/>
      </PropertyGroup>

      <DoubleVectorProperty name="Tolerance" command="SetNumbers"
          initial_string="Tolerance" number_of_elements="1"
          default_values="0.0001" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The error wanted in loads and velocity, as a fraction of their scale: from 1e-16 to 0.5.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Model" value="4" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="KineticTolerance" command="SetNumbers"
          initial_string="KineticTolerance" number_of_elements="1"
          default_values="0.01" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The error wanted of the Kinetic model in loads, and roughly in velocity, as a fraction of
          their scale: from 1e-6 to 0.5.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Model" value="4"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MemoryLimit" command="SetNumbers"
          initial_string="MemoryLimit" number_of_elements="1"
          default_values="4" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Memory that the solve may take, in GiB. A larger problem is refused, and refinement stops
          short of it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="rarefied_unit" si="GiB"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TimeLimit" command="SetNumbers"
          initial_string="TimeLimit" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Seconds after which refinement stops, and the best solution so far is given. Under a
          limit the solve starts coarse. If there is still no solution, it is aborted. Fitting the
          walls and making the grid count too. 0 sets no limit.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="rarefied_unit" si="s"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="SourcePlacement" command="SetNumbers"
          initial_string="SourcePlacement" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Adaptive"/>
          <Entry value="1" text="Concentric Circles"/>
        </EnumerationDomain>
        <Documentation>
          Adaptive places and refines sources until the tolerance is met. Concentric Circles is the
          scheme of Himanshi, Rana and Gupta (2025), for one nearly round body in a stream.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="WallNodes" command="SetNumbers"
          initial_string="WallNodes" number_of_elements="1"
          default_values="50" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          Number of nodes on the body.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="SourcePlacement" value="1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="OuterNodes" command="SetNumbers"
          initial_string="OuterNodes" number_of_elements="1"
          default_values="100" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          Number of nodes on the outer circle.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="SourcePlacement" value="1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="InnerSources" command="SetNumbers"
          initial_string="InnerSources" number_of_elements="1"
          default_values="50" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          Number of sources inside the body.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="SourcePlacement" value="1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="OuterSources" command="SetNumbers"
          initial_string="OuterSources" number_of_elements="1"
          default_values="100" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          Number of sources beyond the outer circle.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="SourcePlacement" value="1"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="InnerSourceCenter" command="SetNumbers"
          initial_string="InnerSourceCenter" number_of_elements="2"
          default_values="0 0" panel_visibility="advanced">
        <Documentation>
          Centre of the inner sources, in reference lengths from the centre.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="SourcePlacement" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="InnerSourceRadius" command="SetNumbers"
          initial_string="InnerSourceRadius" number_of_elements="1"
          default_values="0.5" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Radius of the inner sources' circle, in reference lengths.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="SourcePlacement" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="OuterSourceRadius" command="SetNumbers"
          initial_string="OuterSourceRadius" number_of_elements="1"
          default_values="20" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Radius of the outer sources' circle, in reference lengths.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="SourcePlacement" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <PropertyGroup label="Solver">
        <Property name="Tolerance"/>
        <Property name="KineticTolerance"/>
        <Property name="MemoryLimit"/>
        <Property name="TimeLimit"/>
        <Property name="SourcePlacement"/>
        <Property name="WallNodes"/>
        <Property name="OuterNodes"/>
        <Property name="InnerSources"/>
        <Property name="OuterSources"/>
        <Property name="InnerSourceCenter"/>
        <Property name="InnerSourceRadius"/>
        <Property name="OuterSourceRadius"/>
      </PropertyGroup>

      <IntVectorProperty name="GridType" command="SetNumbers"
          initial_string="GridType" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Wall Fitted"/>
          <Entry value="1" text="Cartesian"/>
          <Entry value="2" text="O-Grid"/>
        </EnumerationDomain>
        <Documentation>
          Wall Fitted is a lattice whose nodes next to a wall move onto it, and whose lines crowd
          into narrow gaps. Cartesian is the plain lattice. O-Grid runs from one body to the outer
          boundary. The grid only shows the flow: it has no part in the solve.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="GridResolution" command="SetNumbers"
          initial_string="GridResolution" number_of_elements="2"
          default_values="257 257">
        <IntRangeDomain name="range" min="2 2"/>
        <Documentation>
          Number of nodes in each direction; for an O-grid, round the body and then outward.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="CustomGridBounds" command="SetNumbers"
          initial_string="CustomGridBounds" number_of_elements="1"
          default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Choose the region that the grid covers. Off frames the outline.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="GridType" value="2" inverse="1"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="GridBounds" command="SetNumbers"
          initial_string="GridBounds" number_of_elements="6"
          default_values="-3 3 -3 3 0 0" panel_visibility="advanced">
        <Documentation>
          That region as xmin, xmax, ymin, ymax, zmin, zmax, in input coordinates.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="GridType" value="2" inverse="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="CustomGridBounds" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <PropertyGroup label="Grid">
        <Property name="GridType"/>
        <Property name="GridResolution"/>
        <Property name="CustomGridBounds"/>
        <Property name="GridBounds"/>
      </PropertyGroup>

      <IntVectorProperty name="Sweep" command="SetNumbers"
          initial_string="Sweep" number_of_elements="1"
          default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Off"/>
          <Entry value="1" text="Knudsen Number"/>
          <Entry value="2" text="Stream Angle"/>
          <Entry value="3" text="Pressure"/>
          <Entry value="4" text="Frequency"/>
          <Entry value="5" text="Phase"/>
        </EnumerationDomain>
        <Documentation>
          Offer a range of values as time steps, for Play and for the filter Sweep Table. The time
          is the swept value. In SI, a Knudsen sweep varies the gas pressure. Phase goes once round
          the cycle.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="KnudsenRange" command="SetNumbers"
          initial_string="KnudsenRange" number_of_elements="2"
          default_values="0.01 0.2">
        <Documentation>
          First and last Knudsen number; the steps have equal ratios.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Sweep" value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="AngleRange" command="SetNumbers"
          initial_string="AngleRange" number_of_elements="2"
          default_values="0 90">
        <Documentation>
          First and last counter-clockwise turn of the stream, in degrees.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Sweep" value="2"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="°"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="PressureRange" command="SetNumbers"
          initial_string="PressureRange" number_of_elements="2"
          default_values="1 101325">
        <Documentation>
          First and last pressure, in Pa; the steps have equal ratios.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Sweep" value="3"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="Pa"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="FrequencyRange" command="SetNumbers"
          initial_string="FrequencyRange" number_of_elements="2"
          default_values="1000 1000000">
        <Documentation>
          First and last frequency, in the units of Frequency; the steps have equal ratios.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Sweep" value="4"/>
          <PropertyWidgetDecorator type="rarefied_unit" si="Hz" scaled="√RT/L"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="SweepSteps" command="SetNumbers"
          initial_string="SweepSteps" number_of_elements="1"
          default_values="10">
        <IntRangeDomain name="range" min="2"/>
        <Documentation>
          Number of time steps.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Sweep" value="0" inverse="1"/>
        </Hints>
      </IntVectorProperty>
      <Property name="ChartSweep" panel_widget="rarefied_sweep_chart">
        <Documentation>
          A button that solves every step, and shows the main result against the swept value.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Sweep" value="0" inverse="1"/>
        </Hints>
      </Property>
      <PropertyGroup label="Sweep">
        <Property name="Sweep"/>
        <Property name="KnudsenRange"/>
        <Property name="AngleRange"/>
        <Property name="PressureRange"/>
        <Property name="FrequencyRange"/>
        <Property name="SweepSteps"/>
        <Property name="ChartSweep"/>
      </PropertyGroup>

      <!-- Reported by the filter -->
      <IntVectorProperty name="WorkCounts" command="GetWorkCounts" information_only="1"
          number_of_elements="4" default_values="0 0 0 0" panel_visibility="never">
        <SimpleIntInformationHelper/>
        <Documentation>
          Read only: how many geometries, solves, factorisations and grids this filter has made.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="FailurePoints" command="GetFailurePoints" information_only="1"
          si_class="vtkSIDataArrayProperty" repeatable="1" panel_visibility="never">
        <Documentation>
          Read only: x, y and z of each place that the last error names. The window marks them.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="PortTimes" command="GetPortTimes" information_only="1"
          si_class="vtkSIDataArrayProperty" repeatable="1" panel_visibility="never">
        <Documentation>
          Read only: the time of the data that each port last gave, if there are time steps. They
          differ after a plot over time of one port.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1"
          panel_visibility="never">
        <TimeStepsInformationHelper/>
        <Documentation>Read only: the time steps of the sweep, or of the input.</Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ShowInMenu category="Rarefied Gas"/>
        <RepresentationType port="0" view="RenderView" type="Surface"/>
        <View port="2" type="None"/>
        <View port="3" type="None"/>
        <View port="4" type="None"/>
        <PipelineIcon port="4" name="SpreadSheetView"/>
        <PipelineIcon port="2" name="SpreadSheetView"/>
        <PipelineIcon port="3" name="GEOMETRY"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
