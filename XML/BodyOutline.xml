<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="BodyOutline" class="vtkBodyOutline" label="Body Outline">
      <Documentation short_help="Make a closed outline to solve with Rarefied Flow."
          long_help="Make a circle, semicircle, ellipse, rectangle, polygon or airfoil outline.">
        Makes one closed polyline parallel to the XY plane, as input for the Rarefied Flow filter.
        The point array PointKind marks corners (1) and smooth points (2), so the filter need not
        guess them. Combine several outlines with Append Geometry or Group Datasets.
      </Documentation>
      <IntVectorProperty name="Shape" command="SetShape"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Circle"/>
          <Entry value="1" text="Semicircle"/>
          <Entry value="2" text="Ellipse"/>
          <Entry value="3" text="Rectangle"/>
          <Entry value="4" text="Regular Polygon"/>
          <Entry value="5" text="NACA Airfoil"/>
        </EnumerationDomain>
        <Documentation>The outline to make. The semicircle is the upper half of the circle.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Radius" command="SetRadius"
          number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Radius of the circle or semicircle, or of the circle through the
          polygon's corners, in length units.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Shape" values="0 1 4"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Width" command="SetWidth"
          number_of_elements="1" default_values="2">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Size of the ellipse or rectangle along x, in length units.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Shape" values="2 3"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Height" command="SetHeight"
          number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Size of the ellipse or rectangle along y, in length units.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Shape" values="2 3"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="NumberOfSides" command="SetNumberOfSides"
          number_of_elements="1" default_values="6">
        <IntRangeDomain name="range" min="3"/>
        <Documentation>Sides of the polygon, 3 or more.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Shape" value="4"/>
        </Hints>
      </IntVectorProperty>
      <StringVectorProperty name="Designation" command="SetDesignation"
          number_of_elements="1" default_values="0012">
        <Documentation>The airfoil's four NACA digits: camber in percent of the chord, its
          position in tenths, and thickness in percent. The trailing edge is sharp.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Shape" value="5"/>
        </Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="Chord" command="SetChord"
          number_of_elements="1" default_values="2">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Length of the airfoil, in length units.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Shape" value="5"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Center" command="SetCenter"
          number_of_elements="3" default_values="0 0 0">
        <Documentation>Where the shape's centre goes, in length units. For the semicircle this is
          the middle of the flat side, and for the airfoil the middle of the chord.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Rotation" command="SetRotation"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="-180" max="180"/>
        <Documentation>Counter-clockwise turn about the centre, in degrees.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Resolution" command="SetResolution"
          number_of_elements="1" default_values="128">
        <IntRangeDomain name="range" min="8"/>
        <Documentation>Segments of a curved outline, 8 or more. The filter rebuilds the curve
          through the points, so circles are exact at any resolution.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Shape" values="0 1 2 5"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="SideResolution" command="SetSideResolution"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>Segments on each side of a rectangle or polygon. Raise it to carry wall data
          that varies along a side.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Shape" values="3 4"/>
        </Hints>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="GeometricShapes"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
