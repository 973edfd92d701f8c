// Every property of a study. This is the one place that declares them: the panel's XML and the
// reference page are written from it, and the study's caches are keyed by what each one redoes.
#pragma once

#include "rarefied/study/declaration.h"

namespace rarefied::study {

struct Properties {
  // The numbers of the choices, in the order of their names below.
  enum Models { CCR, NSF, NSF_SECOND_ORDER, CUSTOM_MODEL, KINETIC };
  enum Placements { ADAPTIVE, CONCENTRIC_CIRCLES };
  enum UnitSystems { DIMENSIONLESS, SI };
  enum Gases {
    HELIUM,
    NEON,
    ARGON,
    KRYPTON,
    XENON,
    CUSTOM_GAS,
    AIR,
    NITROGEN,
    OXYGEN,
    HYDROGEN,
    CARBON_DIOXIDE
  };
  enum Sweeps {
    NO_SWEEP,
    KNUDSEN_SWEEP,
    ANGLE_SWEEP,
    PRESSURE_SWEEP,
    FREQUENCY_SWEEP,
    PHASE_SWEEP
  };

  /// Throws InputError for an unknown name or choice, and for a value of the wrong kind.
  explicit Properties(PropertyValues given = {});

  /// It comes first, since each member below takes its value from it, in the order of the panel.
  PropertyReader reader;

  int Domain = reader.choice(
      Declaration("Domain", "External", Redo::Everything,
                  "External puts the gas outside the outermost loops, in a stream. Enclosed puts "
                  "it inside the outermost loop, round the loops within it.")
          .among({"External", "Enclosed"})
          .opens("Flow"));

  Vector3 FreeStreamVelocity =
      reader.several<double, 3>(Declaration("FreeStreamVelocity", {1, 0, 0}, Redo::Solve,
                                            "Velocity of the gas on the outer circle, in the "
                                            "outline's plane. In units of sqrt(R T), or m/s in SI.")
                                    .when("Domain", "External")
                                    .in("m/s", "√RT"));

  int OuterBoundary = reader.choice(
      Declaration(
          "OuterBoundary", "Circle", Redo::Solve,
          "Circle gives the stream on a circle of OuterRadius. Open is unbounded gas, where the "
          "drag is the true one and sound leaves without echo. It needs a stream, a translation or "
          "a Frequency, and the stream's real speed then matters, in dimensionless units too.")
          .among({"Circle", "Open"})
          .when("Domain", "External"));

  double OuterRadius =
      reader.real(Declaration("OuterRadius", 10, Redo::SolveAndGrid,
                              "Radius of the artificial outer boundary, in reference lengths. Slow "
                              "flow in two dimensions has no limit far away, so drag falls slowly "
                              "as this grows. In Open gas it only limits what is shown.")
                      .suggest(0)
                      .when("Domain", "External")
                      .in("L")
                      .advanced());

  bool CustomGasPoint = reader.toggle(Declaration(
      "CustomGasPoint", "off", Redo::Everything,
      "Say where the gas is with GasPoint, to pick a channel in a chip or a part in a frame."));

  Vector3 GasPoint = reader.several<double, 3>(
      Declaration("GasPoint", {0, 0, 0}, Redo::Everything,
                  "A point in the gas, in input coordinates. Enclosed: the smallest loop round it "
                  "is the enclosure. External: the loops round it are frames, and are left out.")
          .when("CustomGasPoint"));

  int Units =
      reader.choice(Declaration("Units", "Dimensionless", Redo::Solve,
                                "Dimensionless takes the Knudsen number and gives scaled results. "
                                "SI takes a gas, its pressure and its temperature, and gives "
                                "results in SI units. Coordinates stay in the input's units.")
                        .among({"Dimensionless", "SI"})
                        .opens("Gas"));

  double KnudsenNumber = reader.real(
      Declaration(
          "KnudsenNumber", 0.1, Redo::Solve,
          "Kn = mu / (rho sqrt(R T) L), a pure number above 0. The mean free path is 1.25 Kn L. "
          "Above 0.2, use the Kinetic model. Values beyond the slider's ends can be typed.")
          .suggest(0.005, 0.5)
          .when("Units", "Dimensionless")
          .unless("Sweep", "Knudsen Number"));

  int Gas = reader.choice(
      Declaration("Gas", "Argon", Redo::Solve,
                  "The gas, which sets the molar mass, viscosity, heat capacity and conductivity.")
          .among({"Helium", "Neon", "Argon", "Krypton", "Xenon", "Custom", "Air", "Nitrogen",
                  "Oxygen", "Hydrogen", "Carbon Dioxide"})
          .when("Units", "SI"));

  double MolarMass = reader.real(
      Declaration("MolarMass", 0.039948, Redo::Solve, "Molar mass of the custom gas, in kg/mol.")
          .suggest(0)
          .when("Units", "SI")
          .when("Gas", "Custom")
          .in("kg/mol"));

  double Viscosity =
      reader.real(Declaration("Viscosity", 2.23e-5, Redo::Solve,
                              "Viscosity of the custom gas at its temperature, in Pa s.")
                      .suggest(0)
                      .when("Units", "SI")
                      .when("Gas", "Custom")
                      .in("Pa s"));

  double HeatCapacityRatio = reader.real(
      Declaration(
          "HeatCapacityRatio", 5.0 / 3, Redo::Solve,
          "cp / cv of the custom gas, a pure number: 5/3 if it is monatomic, and 1.4 if diatomic.")
          .suggest(1)
          .when("Units", "SI")
          .when("Gas", "Custom"));

  double Conductivity =
      reader.real(Declaration("Conductivity", 0, Redo::Solve,
                              "Thermal conductivity of the custom gas, in W/(m K). 0 estimates it "
                              "from the viscosity and the heat capacity.")
                      .suggest(0)
                      .when("Units", "SI")
                      .when("Gas", "Custom")
                      .in("W/(m K)"));

  double CollisionNumber = reader.real(
      Declaration("CollisionNumber", 2.74, Redo::Solve,
                  "How many times slower than stress the custom gas's internal energy relaxes, a "
                  "pure number. It sets the bulk viscosity. The default is nitrogen's.")
          .suggest(1)
          .when("Units", "SI")
          .when("Gas", "Custom")
          .advanced());

  double GasPressure = reader.real(
      Declaration("GasPressure", 101325, Redo::Solve, "Pressure of the gas at rest, in Pa.")
          .suggest(0)
          .unless("Sweep", "Pressure")
          .when("Units", "SI")
          .unless("Sweep", "Knudsen Number")
          .in("Pa"));

  double GasTemperature = reader.real(
      Declaration("GasTemperature", 293.15, Redo::Solve, "Temperature of the gas at rest, in K.")
          .suggest(0)
          .when("Units", "SI")
          .in("K"));

  double MetersPerUnit =
      reader.real(Declaration("MetersPerUnit", 0, Redo::Solve,
                              "Length of one input unit, in m: 1e-6 for a drawing in micrometres. "
                              "0 takes the unit that the reader found in the file.")
                      .suggest(0)
                      .when("Units", "SI")
                      .in("m"));

  int Model = reader.choice(
      Declaration("Model", "CCR", Redo::Solve,
                  "CCR, the coupled constitutive relations, is fast, and right for moving walls "
                  "and heat rates up to Kn 0.2. Kinetic, the linearised Shakhov equation, is right "
                  "at any Kn, for flows that heat drives, and at any frequency. NSF is "
                  "Navier-Stokes-Fourier with slip and jump. NSF Second Order adds the coupling to "
                  "the wall conditions alone. Custom is CCR with the next two numbers.")
          .among({"CCR", "NSF", "NSF Second Order", "Custom", "Kinetic"}));

  double CouplingCoefficient = reader.real(
      Declaration("CouplingCoefficient", 0.4, Redo::Solve,
                  "The pure number alpha0, from 0 to 1, that couples stress and heat flux.")
          .suggest(0, 1)
          .when("Model", "Custom")
          .advanced());

  double PrandtlNumber = reader.real(Declaration("PrandtlNumber", 2.0 / 3, Redo::Solve,
                                                 "The Prandtl number, a pure number above 0.")
                                         .suggest(0)
                                         .when("Model", "Custom")
                                         .advanced());

  double WallTemperature =
      reader.real(Declaration("WallTemperature", 0, Redo::Solve,
                              "The bodies' excess over the gas temperature, as a fraction of it, "
                              "or in K in SI. An enclosure stays at the gas temperature.")
                      .in("K", "T")
                      .opens("Walls"));

  double Accommodation = reader.real(
      Declaration(
          "Accommodation", 1, Redo::Solve,
          "The fraction of molecules that the walls reflect diffusely: above 0, and at most 1.")
          .suggest(0, 1)
          .advanced());

  Vector3 WallVelocity = reader.several<double, 3>(
      Declaration(
          "WallVelocity", {0, 0, 0}, Redo::Solve,
          "Velocity of the bodies, in units of sqrt(R T), or m/s in SI. An enclosure stays fixed.")
          .in("m/s", "√RT")
          .advanced());

  double WallAngularVelocity =
      reader.real(Declaration("WallAngularVelocity", 0, Redo::Solve,
                              "Counter-clockwise spin of the bodies about the centre, in units of "
                              "sqrt(R T) / L, or rad/s in SI.")
                      .in("rad/s", "√RT/L")
                      .advanced());

  std::vector<std::string> Conditions = reader.texts(Declaration(
      "Conditions", {}, Redo::Solve,
      "Conditions by layer, body or edge, with eight entries each: where, type, temperature, "
      "velocity, spin, inflow, pressure and accommodation. Where is a layer's name, \"body 0\", "
      "\"body at X Y\", \"bodies\", \"enclosure\", \"all\", or an edge: \"left\", \"body 0 top\", "
      "\"edge 3\" or \"at X Y\". Type is \"wall\", \"symmetry\", or an opening with a given "
      "\"velocity\" or \"pressure\"; \"solid\" and \"gas\" say what a layer's shapes are. Units "
      "are those of the wall properties; inflow is a speed along the normal, and pressure an "
      "excess, in Pa in SI. Either one with no type makes an opening. A blank entry changes "
      "nothing, and later conditions win."));

  double Frequency =
      reader.real(Declaration("Frequency", 0, Redo::Solve,
                              "All given velocities, temperatures and pressures go as cos(2 pi f "
                              "t), with this f: in Hz in SI, or else in cycles per L / sqrt(R T). "
                              "0 is steady flow. Only the Kinetic model has the lag of the gas.")
                      .suggest(0)
                      .unless("Sweep", "Frequency")
                      .in("Hz", "√RT/L")
                      .opens("Oscillation"));

  double Phase = reader.real(Declaration("Phase", 0, Redo::Nothing,
                                         "The instant of the oscillation that the point arrays "
                                         "show, in degrees. It needs no new solve.")
                                 .suggest(0, 360)
                                 .unless("Sweep", "Phase")
                                 .in("°")
                                 .advanced());

  double BodyDensity = reader.real(
      Declaration(
          "BodyDensity", 2330, Redo::Nothing,
          "Density of the moving solids, in kg/m^3, for QualityFactor. The default is silicon's.")
          .suggest(0)
          .when("Units", "SI")
          .in("kg/m³")
          .advanced());

  double ReferenceLength =
      reader.real(Declaration("ReferenceLength", 0, Redo::Everything,
                              "The length L in the Knudsen number, in input units. 0 takes the "
                              "radius of the smallest circle round the outline.")
                      .suggest(0)
                      .in("input units")
                      .advanced()
                      .opens("Outline"));

  bool CustomCenter =
      reader.toggle(Declaration("CustomCenter", "off", Redo::Everything,
                                "Choose the centre of the outer circle, of spin and of torque. Off "
                                "takes the centre of the smallest circle round the outline.")
                        .advanced());

  Vector3 Center = reader.several<double, 3>(
      Declaration("Center", {0, 0, 0}, Redo::Everything, "That centre, in input coordinates.")
          .when("CustomCenter")
          .advanced());

  double FeatureAngle = reader.real(
      Declaration("FeatureAngle", 30, Redo::Everything,
                  "The turn, in degrees, that makes a point a corner. A smooth curve is rebuilt "
                  "through the other points. 0 takes the polyline as an exact polygon.")
          .suggest(0, 180)
          .in("°")
          .advanced());

  double JoinTolerance = reader.real(
      Declaration(
          "JoinTolerance", 1e-4, Redo::Everything,
          "The largest gap between ends, or between abutting shapes, that is "
          "closed, as a fraction of the outline's size. A frame that GasPoint leaves out does not "
          "count. At the default, a gap beside a small part must also be small against that part.")
          .suggest(0)
          .advanced());

  double LineThickness = reader.real(
      Declaration("LineThickness", 0, Redo::Everything,
                  "Above 0, open curves become plates this thick, in input units. 0 ignores them.")
          .suggest(0)
          .in("input units")
          .advanced());

  double Tolerance = reader.real(Declaration("Tolerance", 1e-4, Redo::Solve,
                                             "The error wanted in loads and velocity, as a "
                                             "fraction of their scale: from 1e-16 to 0.5.")
                                     .suggest(0)
                                     .unless("Model", "Kinetic")
                                     .advanced()
                                     .opens("Solver"));

  double KineticTolerance =
      reader.real(Declaration("KineticTolerance", 0.01, Redo::Solve,
                              "The error wanted of the Kinetic model in loads, and roughly in "
                              "velocity, as a fraction of their scale: from 1e-6 to 0.5.")
                      .suggest(0)
                      .when("Model", "Kinetic")
                      .advanced());

  double MemoryLimit =
      reader.real(Declaration("MemoryLimit", 4, Redo::Solve,
                              "Memory that the solve may take, in GiB. A larger problem is "
                              "refused, and refinement stops short of it.")
                      .suggest(0)
                      .in("GiB")
                      .advanced());

  double TimeLimit = reader.real(
      Declaration("TimeLimit", 0, Redo::Solve,
                  "Seconds after which refinement stops, and the best solution so far is given. "
                  "Under a limit the solve starts coarse. If there is still no solution, it is "
                  "aborted. Fitting the walls and making the grid count too. 0 sets no limit.")
          .suggest(0)
          .in("s")
          .advanced());

  int SourcePlacement = reader.choice(
      Declaration(
          "SourcePlacement", "Adaptive", Redo::Solve,
          "Adaptive places and refines sources until the tolerance is met. Concentric Circles is "
          "the scheme of Himanshi, Rana and Gupta (2025), for one nearly round body in a stream.")
          .among({"Adaptive", "Concentric Circles"})
          .advanced());

  int WallNodes =
      reader.integer(Declaration("WallNodes", 50, Redo::Solve, "Number of nodes on the body.")
                         .suggest(1)
                         .when("SourcePlacement", "Concentric Circles")
                         .advanced());

  int OuterNodes = reader.integer(
      Declaration("OuterNodes", 100, Redo::Solve, "Number of nodes on the outer circle.")
          .suggest(1)
          .when("SourcePlacement", "Concentric Circles")
          .advanced());

  int InnerSources = reader.integer(
      Declaration("InnerSources", 50, Redo::Solve, "Number of sources inside the body.")
          .suggest(1)
          .when("SourcePlacement", "Concentric Circles")
          .advanced());

  int OuterSources = reader.integer(
      Declaration("OuterSources", 100, Redo::Solve, "Number of sources beyond the outer circle.")
          .suggest(1)
          .when("SourcePlacement", "Concentric Circles")
          .advanced());

  std::array<double, 2> InnerSourceCenter = reader.several<double, 2>(
      Declaration("InnerSourceCenter", {0, 0}, Redo::Solve,
                  "Centre of the inner sources, in reference lengths from the centre.")
          .when("SourcePlacement", "Concentric Circles")
          .advanced());

  double InnerSourceRadius =
      reader.real(Declaration("InnerSourceRadius", 0.5, Redo::Solve,
                              "Radius of the inner sources' circle, in reference lengths.")
                      .suggest(0)
                      .when("SourcePlacement", "Concentric Circles")
                      .advanced());

  double OuterSourceRadius =
      reader.real(Declaration("OuterSourceRadius", 20, Redo::Solve,
                              "Radius of the outer sources' circle, in reference lengths.")
                      .suggest(0)
                      .when("SourcePlacement", "Concentric Circles")
                      .advanced());

  int GridType = reader.choice(
      Declaration(
          "GridType", "Wall Fitted", Redo::Grid,
          "Wall Fitted is a lattice whose nodes next to a wall move onto it, and whose lines crowd "
          "into narrow gaps. Cartesian is the plain lattice. O-Grid runs from one body to the "
          "outer boundary. The grid only shows the flow: it has no part in the solve.")
          .among({"Wall Fitted", "Cartesian", "O-Grid"})
          .advanced()
          .opens("Grid"));

  std::array<int, 2> GridResolution = reader.several<int, 2>(
      Declaration(
          "GridResolution", {257, 257}, Redo::Grid,
          "Number of nodes in each direction; for an O-grid, round the body and then outward.")
          .suggest(2));

  bool CustomGridBounds =
      reader.toggle(Declaration("CustomGridBounds", "off", Redo::Grid,
                                "Choose the region that the grid covers. Off frames the outline.")
                        .unless("GridType", "O-Grid")
                        .advanced());

  std::array<double, 6> GridBounds = reader.several<double, 6>(
      Declaration("GridBounds", {-3, 3, -3, 3, 0, 0}, Redo::Grid,
                  "That region as xmin, xmax, ymin, ymax, zmin, zmax, in input coordinates.")
          .unless("GridType", "O-Grid")
          .when("CustomGridBounds")
          .advanced());

  int Sweep = reader.choice(
      Declaration("Sweep", "Off", Redo::Nothing,
                  "Offer a range of values as time steps, for Play and for the filter Sweep Table. "
                  "The time is the swept value. In SI, a Knudsen sweep varies the gas pressure. "
                  "Phase goes once round the cycle.")
          .among({"Off", "Knudsen Number", "Stream Angle", "Pressure", "Frequency", "Phase"})
          .opens("Sweep"));

  std::array<double, 2> KnudsenRange = reader.several<double, 2>(
      Declaration("KnudsenRange", {0.01, 0.2}, Redo::Nothing,
                  "First and last Knudsen number; the steps have equal ratios.")
          .when("Sweep", "Knudsen Number"));

  std::array<double, 2> AngleRange = reader.several<double, 2>(
      Declaration("AngleRange", {0, 90}, Redo::Nothing,
                  "First and last counter-clockwise turn of the stream, in degrees.")
          .when("Sweep", "Stream Angle")
          .in("°"));

  std::array<double, 2> PressureRange = reader.several<double, 2>(
      Declaration("PressureRange", {1, 101325}, Redo::Nothing,
                  "First and last pressure, in Pa; the steps have equal ratios.")
          .when("Sweep", "Pressure")
          .in("Pa"));

  std::array<double, 2> FrequencyRange = reader.several<double, 2>(
      Declaration(
          "FrequencyRange", {1e3, 1e6}, Redo::Nothing,
          "First and last frequency, in the units of Frequency; the steps have equal ratios.")
          .when("Sweep", "Frequency")
          .in("Hz", "√RT/L"));

  int SweepSteps =
      reader.integer(Declaration("SweepSteps", 10, Redo::Nothing, "Number of time steps.")
                         .suggest(2)
                         .unless("Sweep", "Off"));
};

}  // namespace rarefied::study
