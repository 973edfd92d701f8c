<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="CADOutlineReader" class="vtkCADOutlineReader" label="CAD Outline Reader">
      <Documentation short_help="Read a 2D outline to solve with Rarefied Flow."
          long_help="Read outlines from DXF, GDSII, SVG, airfoil, point table and SPARTA files.">
        Reads the lines and curves of a DXF or SVG drawing, a GDSII layout, airfoil coordinates, a
        table of points or a SPARTA surface, as polylines in the XY plane and in the file's own
        units. Text, dimensions and paper space are left out. The point array PointKind marks the ends of curves (1) and
        smooth points (2). The cell array Layer indexes the field array LayerNames. The cell array
        Filled is 1 on the outer edges of filled shapes, which are never holes. The field array
        MetersPerUnit is present when the file states a unit.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The file to read. Its content decides the format.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="TopCell" command="SetTopCell" number_of_elements="1"
          default_values="" animateable="0">
        <Documentation>The cell of a GDSII file to read, with all that it places. If empty, it is
          the top cell; of several, the one with the most in it.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="LineWidths" command="SetLineWidths" number_of_elements="1"
          default_values="0" animateable="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Automatic"/>
          <Entry value="1" text="Areas"/>
          <Entry value="2" text="Middle Lines"/>
        </EnumerationDomain>
        <Documentation>How a line with a width is read. Automatic takes the area that it covers,
          unless it is an outline drawn with a pen.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="LayerInfo" information_only="1">
        <ArraySelectionInformationHelper attribute_name="Layer"/>
      </StringVectorProperty>
      <StringVectorProperty name="Layers" command="ChooseLayer" clean_command="ClearLayerChoices"
          information_property="LayerInfo" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="2" element_types="2 0">
        <LayerSelectionDomain name="array_list">
          <RequiredProperties>
            <Property name="LayerInfo" function="ArrayList"/>
          </RequiredProperties>
        </LayerSelectionDomain>
        <Documentation>The layers to read. At first these are the layers that the drawing shows.
          Hatches that repeat an outline, center lines, page backgrounds and alternative airfoils
          have layers of their own, which start switched off. A GDSII layer is named by its number
          and datatype, as in 1/0.</Documentation>
        <Hints>
          <OmitFromLoadAllVariables/>
        </Hints>
      </StringVectorProperty>
      <Hints>
        <!-- ParaView matches extensions by letter case. -->
        <ReaderFactory file_description="CAD Outlines (DXF, SVG)"
            extensions="dxf dxF dXf dXF Dxf DxF DXf DXF svg svG sVg sVG Svg SvG SVg SVG"/>
        <ReaderFactory file_description="GDSII Layouts"
            extensions="gds gdS gDs gDS Gds GdS GDs GDS gds2 gdS2 gDs2 gDS2 Gds2 GdS2 GDs2 GDS2 gds.gz GDS.gz GDS.GZ"/>
        <ReaderFactory file_description="Airfoils and Point Tables"
            extensions="dat daT dAt dAT Dat DaT DAt DAT csv csV cSv cSV Csv CsV CSv CSV tsv tsV tSv tSV Tsv TsV TSv TSV txt txT tXt tXT Txt TxT TXt TXT xy xY Xy XY"/>
        <ReaderFactory file_description="SPARTA Surfaces"
            extensions="surf surF suRf suRF sUrf sUrF sURf sURF Surf SurF SuRf SuRF SUrf SUrF SURf SURF"
            filename_patterns="data.* sdata.* surf.*"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
