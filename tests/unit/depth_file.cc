#include <gmock/gmock.h>

#include "depth_file_sample.h"

namespace wave3d::tests
{
  using testing::AllOf;
  using testing::HasSubstr;

  namespace
  {
    const DepthFileOptions unit_tank = tank_between({0., 0.}, {1., 1.});

    DepthFileOptions with_spacing(const std::array<double, 2> &spacing,
                                  const std::array<double, 2> &origin = {})
    {
      DepthFileOptions options = unit_tank;
      options.spacing          = spacing;
      options.origin           = origin;
      return options;
    }

    /// Expect the depth 1 + x + 2 y in the unit square, and no warning.
    void expect_slope(const std::string &text, const DepthFileOptions &options = unit_tank)
    {
      const DepthReading depth = read_depths(text, options);
      ASSERT_TRUE(depth.function) << text << "\n" << depth.refusal;
      EXPECT_NEAR(depth(0.25, 0.5), 2.25, 1e-8) << text;
      EXPECT_NEAR(depth(1., 0.), 2., 1e-8) << text;
      EXPECT_EQ(depth.warnings, "") << text;
    }

    const std::string esri_head = "ncols 2\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 1\n";
  } // namespace

  TEST(DepthFileTest, EveryFormOfOneSlopeGivesIt)
  {
    const std::filesystem::path folder = WAVE3D_SOURCE_DIR "/tests/faults/seabeds";
    const DepthFileOptions      box    = tank_between({0., 0.}, {1000., 400.});
    for (const std::string name :
         {"feet.csv", "fathoms.csv", "unit_row.csv", "elevation.csv", "esri.asc", "scattered.xyz",
          "negative.xyz", "plain_matrix.dep", "land_outside_box.csv"})
      {
        DepthFileOptions options = box;
        if (name == "elevation.csv")
          options.water_level = 25.;
        if (name == "plain_matrix.dep")
          options.spacing = {100., 100.};
        const DepthReading depth = read_depths_in(folder / name, options);
        for (double x = 0.; x <= 1000.; x += 62.5)
          EXPECT_NEAR(depth(x, 0.4 * x), 2. + 0.018 * x, 1e-5) << name;
        EXPECT_THAT(depth.line, HasSubstr("the tank is 2 to 20 m deep"));
        EXPECT_EQ(depth.warnings.empty(), name != "negative.xyz") << depth.warnings;
      }
    EXPECT_EQ(
      read_depths_in(folder / "feet.csv", box).line,
      "Bathymetry file feet.csv: a grid of 11 x 5 samples, x from 0 to 1000 and y from 0 to "
      "400 m, depths in feet; the tank is 2 to 20 m deep\n");
    EXPECT_THAT(read_depths_in(folder / "elevation.csv", box).refusal, HasSubstr("Water level"));
    EXPECT_THAT(read_depths_in(folder / "plain_matrix.dep", box).refusal,
                HasSubstr("Bathymetry spacing"));
    EXPECT_THAT(read_depths_in(folder / "no_data.csv", box).refusal,
                HasSubstr("no_data.csv:29: there is no data at x = 500, y = 200"));
  }

  TEST(DepthFileTest, EsriGridsRunFromNorthToSouth)
  {
    expect_slope(esri_head + "3 4\n1 2\n");
    expect_slope("NCOLS 2\nNRows 2\nXLLCORNER -0,5\nYLLCORNER -0,5\nCELLSIZE 1\n3,0\n4 1\n 2");
    expect_slope("nrows 2 ncols 3 xllcorner -0.25 yllcentre 0 dx 0.5 dy 1\n3 3.5 4 1 1.5 2");
    expect_slope(
      "ncols 3\nnrows 2\nxllcenter -1\nyllcenter 0\ncellsize 1\nNODATA_value 7\n7 3 4\nnan 1 2");

    // The outer half of a cell belongs to the grid.
    EXPECT_EQ(read_depths(esri_head + "3 4\n1 2", tank_between({-0.5, -0.5}, {1.5, 1.5})).warnings,
              "");

    const std::vector<std::pair<std::string, std::string>> errors = {
      {esri_head + "3 4\n1", "which makes 4, but 3 follow"},
      {esri_head + "3 4\n1 x", "bed.txt:7: \"x\" is not a number"},
      {esri_head + "nodata_value 4\n3 4\n1 2", "bed.txt:7: there is no data at x = 1, y = 1"},
      {esri_head + "ncols 2\n3 4\n1 2", "given twice"},
      {esri_head + "dy -1\n3 4\n1 2", "bed.txt:6: dy, \"-1\", must be positive"},
      {"ncols 2\nnrows 2\ncellsize 1\n3 4\n1 2", "lacks xllcorner"}};
    for (const auto &[text, message] : errors)
      EXPECT_THAT(read_depths(text, unit_tank).refusal, HasSubstr(message));
  }

  TEST(DepthFileTest, APlainMatrixStartsAtItsOrigin)
  {
    for (const char *text :
         {"1 2\n3 4", "Depths\n1,2,\n,,\n3,4,\nend", "1,0;2,0\n3,0;4,0", "1\t2\n3\t4"})
      expect_slope(text, with_spacing({1., 1.}));
    expect_slope("3 4\n1 2", with_spacing({1., -1.}, {0., 1.}));
    expect_slope("2 1\n4 3", with_spacing({-1., 1.}, {1., 0.}));
    expect_slope("4 3\n2 1", with_spacing({-1., -1.}, {1., 1.}));
    for (const char *text : {"NaN NaN NaN\nNaN 1 2\nNaN 3 4", ",,\n,1,2\n,3,4"})
      expect_slope(text, with_spacing({1., 1.}, {-1., -1.}));

    EXPECT_THAT(read_depths("3 4\n1 2", with_spacing({1., -1.}, {0., 1.})).line,
                HasSubstr("the first at the highest y"));
    for (const char *profile : {"1 2 4", "1\n2\n4"})
      EXPECT_DOUBLE_EQ(read_depths(profile, with_spacing({0.5, 0.5}))(0.75, 0.3), 3.);

    const std::vector<std::pair<std::string, std::string>> errors = {
      {"1 2 3\n3 4", "bed.txt:2: this row has 2 values"},
      {"1 2 3\n3 4 o", "bed.txt:2: \"o\" is not a number"},
      {"1,250 2\n3 4", "decimals or thousands"},
      {"x,y,depth\n1,1,1\n2,2,2", "remove Tank/Bathymetry spacing"},
      {",0,1\n5,1,2\n6,3,4", "remove Tank/Bathymetry spacing"}};
    for (const auto &[text, message] : errors)
      EXPECT_THAT(read_depths(text, with_spacing({1., 1.})).refusal, HasSubstr(message));
  }

  TEST(DepthFileTest, AStatedUnitIsUsedWhereverItStands)
  {
    const std::string rows = "0,0,100\n1,0,200\n0,1,300\n1,1,400\n";
    for (const char *head :
         {"x,y,depth_cm\n", "x,y,depth <cm> MSL\n", "x,y,Depth in centimetres\n", "x,y,z\nm,m,cm\n",
          "# Depths are in cm below datum\n", "Vertical unit: cm\nx,y,z\n"})
      expect_slope(head + rows);
    expect_slope("Northing (km);Easting [mm];Depth\n0;0;1\n0;1000;2\n0.001;0;3\n0.001;1000;4");
    expect_slope("# Units: cm\n0 0 100\n100 0 200\n0 100 300\n100 100 400");
    expect_slope("depth [cm],0,1\n0,100,200\n1,300,400");
    expect_slope("y\\x [cm],0,100\n0,1,2\n100,3,4");
    expect_slope("# depths in cm\n,0,1\n0,100,200\n1,300,400");
    expect_slope("# z in cm\n" + esri_head + "300 400\n100 200");
    expect_slope(esri_head + "ZUNITS cm\n300 400\n100 200");
    expect_slope("ncols 2\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 100 cm\n3 4\n1 2");
    expect_slope("# units: cm\n100 200\n300 400", with_spacing({1., 1.}));

    EXPECT_THAT(read_depths("x,y,depth [cubits]\n" + rows, unit_tank).warnings,
                HasSubstr("cubits"));
    EXPECT_THAT(read_depths("x,y,depth [s]\n" + rows, unit_tank).refusal, HasSubstr("not a unit"));
  }

  TEST(DepthFileTest, DegreesAreNotMetres)
  {
    const std::string rows = "4.1,52,5\n4.2,52,5\n4.1,52.1,5\n4.2,52.1,5\n";
    for (const char *head :
         {"lon,lat,depth\n", "Latitude,Longitude,z\n", "x [deg],y [deg],depth\n",
          "x (degrees_east),y (degrees_north),z\n", "# coordinates in degrees\n", ""})
      EXPECT_THAT(read_depths(head + rows, tank_between({0., 0.}, {900., 900.})).refusal,
                  HasSubstr("longitude and latitude"))
        << head;
    EXPECT_THAT(read_depths(rows, tank_between({4.1, 52.}, {4.2, 52.1})).warnings,
                HasSubstr("longitude and latitude"));
    expect_slope("lon,lat,x,y,depth\n4,5,0,0,1\n4,5,1,0,2\n4,5,0,1,3\n4,5,1,1,4");

    const auto with_projection = [](const std::string &projection, const std::string &remark) {
      const ScratchFolder folder;
      folder.write("bed.prj", projection);
      return read_depths_in(folder.write("bed.asc", remark + esri_head + "3 4\n1 2"), unit_tank);
    };
    const std::string globe = R"(GEOGCS["WGS 84",UNIT["Degree",0.0174532925199433]])";
    const std::string feet  = "PROJCS[\"a\"," + globe + R"(,UNIT["Foot_US",0.3048006096012192]])";
    EXPECT_THAT(with_projection(globe, "").refusal, HasSubstr("longitude and latitude"));
    EXPECT_TRUE(with_projection("PROJCS[\"a\"," + globe + ",UNIT[\"Meter\",1.0]]", "").function);
    EXPECT_THAT(with_projection(feet, "").refusal, HasSubstr("\"# x and y in US survey feet\""));
    EXPECT_NEAR(with_projection(feet, "# x and y in US survey feet\n")(600. / 3937., 0.), 1.5,
                1e-12);
  }

  TEST(DepthFileTest, HeightsNeedAWaterLevel)
  {
    const std::string rows    = "0,0,9\n1,0,8\n0,1,7\n1,1,6\n";
    DepthFileOptions  flooded = unit_tank;
    flooded.water_level       = 10.;
    for (const char *head : {"x,y,Elevation (m)\n", "x,y,bed level\n", "x,y,height\n", "x,y,zb\n",
                             "# Bed elevations above datum\nx,y,z\n"})
      {
        EXPECT_THAT(read_depths(head + rows, unit_tank).refusal, HasSubstr("Set Tank/Water level"))
          << head;
        expect_slope(head + rows, flooded);
      }
    EXPECT_THAT(read_depths("x,y,z_bed\n" + rows, unit_tank).refusal, HasSubstr("Water level"));
    expect_slope("x,y,elevation [cm]\n0,0,900\n1,0,800\n0,1,700\n1,1,600", flooded);
    EXPECT_THAT(read_depths("x,y,depth\n" + rows, flooded).warnings, HasSubstr("Remove that key"));

    flooded.water_level = 8.9999999;
    EXPECT_THAT(read_depths(rows, flooded).refusal,
                HasSubstr("bed is at 9 m and the water at 8.9999999 m"));

    // A coast, with the sea below zero. Under the heading "depth" it is the land that is below.
    const std::string  coast = "0 -1\n1 -3\n2 5\n3 8\n4 9";
    const DepthReading sea   = read_depths(coast, unit_tank);
    EXPECT_DOUBLE_EQ(sea(0.5, 0.), 2.);
    EXPECT_THAT(sea.warnings, HasSubstr("with the water at 0 m"));
    EXPECT_THAT(read_depths("x depth\n" + coast, unit_tank).refusal, HasSubstr("not positive"));
  }

  TEST(DepthFileTest, LandAndGapsMatterOnlyInTheTank)
  {
    for (const std::string bad : {"0", "-1", "-500", "NaN", "", "#N/A", "9999", "-9999", "999",
                                  "-99.9", "32767", "1e30", "-3.4028235e38"})
      {
        std::string text = "x,y,depth\n";
        for (const char *y : {",0,", ",1,"})
          text.append("0").append(y).append("1\n1").append(y).append("2\n2").append(y).append(
            bad) += '\n';

        const DepthReading straddling = read_depths(text, tank_between({0., 0.}, {1.9, 1.}));
        EXPECT_DOUBLE_EQ(straddling(0.5, 0.5), 1.5) << bad;
        EXPECT_DOUBLE_EQ(straddling(1.9, 0.5), 2.) << bad;
        EXPECT_EQ(straddling.warnings, "") << bad;
        EXPECT_THAT(
          read_depths(text, tank_between({0., 0.}, {2.1, 1.})).refusal,
          AllOf(HasSubstr("bed.txt:4: "), HasSubstr("x = 2, y = 0"), HasSubstr("1 more")));

        // This tank holds no sample, but lies across the shore.
        EXPECT_THAT(read_depths(text, tank_between({1.5, 0.2}, {2.1, 0.4})).refusal,
                    HasSubstr("x = 2, y = 0"))
          << bad;
      }
    for (const char *matrix :
         {",-1,0,1\n0,,1,2\n1,NaN,3,4", ",0,1,2\n0,1,2,\n1,3,4,5", "y\\x,0,1,2\n0,1,2,NaN\n1,3,4,5",
          "0 1 2\n0 1 2 NaN\n1 3 4 5", ",0,1,2\n-1,,,\n0,1,2,3\n1,3,4,5",
          "y\\x;0;1\n-1;NaN;NaN\n0;1;2\n1;3;4"})
      expect_slope(matrix);
    EXPECT_THAT(read_depths("x,y,depth\n0,1,\n1,2,", unit_tank).refusal, HasSubstr("no data"));
  }

  TEST(DepthFileTest, ACredibleDepthIsNoFlag)
  {
    EXPECT_DOUBLE_EQ(read_depths("0 800\n1 999", unit_tank)(1., 0.), 999.);
    EXPECT_DOUBLE_EQ(read_depths("x depth[mm]\n0 9900\n1 9999", unit_tank)(1., 0.), 9.999);
    EXPECT_THAT(read_depths("0 5\n1 88888", unit_tank).warnings, HasSubstr("more than any sea"));
  }

  TEST(DepthFileTest, ATankBesideTheFileIsToldWhereItIs)
  {
    const std::string text =
      "ncols 2\nnrows 2\nxllcorner 500000\nyllcorner 5800000\ncellsize 0.5\n1 1 1 1";
    EXPECT_THAT(read_depths(text, unit_tank).refusal,
                AllOf(HasSubstr("Tank/Center"), HasSubstr("x = 500000.5, y = 5800000.5")));
    EXPECT_THAT(read_depths(text, tank_between({5e5, 5.8e6}, {500001., 5800001.25})).warnings,
                HasSubstr("y from 5800000 to 5800001, the tank from 5800000 to 5800001.25"));
  }

  TEST(DepthFileTest, BinaryRastersGetTheCommandThatConvertsThem)
  {
    using namespace std::string_literals;
    const ScratchFolder                                    folder;
    const std::string                                      start   = folder.path().string();
    const std::vector<std::pair<std::string, std::string>> formats = {
      {"II*\0"s, "GeoTIFF"},
      {"MM\0+"s, "GeoTIFF"},
      {"CDF\1", "NetCDF"},
      {"CDF\5", "NetCDF"},
      {"\x89HDF\r\n\x1a\n", "NetCDF"}};
    const std::string both_names =
      " '" + start + "/it'\\''s $(a).asc' '" + start + "/it'\\''s $(a)-2.asc'";
    for (const auto &[mark, name] : formats)
      EXPECT_THAT(read_depths_in(folder.write("it's $(a).asc", mark + "\0\0"s), unit_tank).refusal,
                  AllOf(HasSubstr("this is a " + name), HasSubstr("gdal_translate -of AAIGrid"),
                        testing::EndsWith(both_names)));
    EXPECT_THAT(read_depths_in(folder.write("a\n'.nc", "CDF\1"), unit_tank).refusal,
                testing::EndsWith(" $'" + start + "/a\\x0a\\x27.asc'"));
  }
} // namespace wave3d::tests
