import { describe, expect, test } from "vitest";
import { codesOf, csvOf, FARM, ROWS, read, xlsxOf } from "./files.ts";

const CLEAN = csvOf(ROWS);
const GERMAN = csvOf(ROWS, ";").replaceAll(".", ",");
const first = async (text, options = {}) => (await read(text, options)).turbines[0];

function expectAt({ latitudeDeg, longitudeDeg }, expectedLatDeg, expectedLonDeg) {
  expect(latitudeDeg).toBeCloseTo(expectedLatDeg, 5);
  expect(longitudeDeg).toBeCloseTo(expectedLonDeg, 5);
}

test.each(
  Object.entries({
    "semicolons and decimal commas": GERMAN,
    tabs: csvOf(ROWS, "\t"),
    "a sep= line": `sep=|\n${csvOf(ROWS, "|")}`,
    "quoted decimal commas": csvOf(ROWS.map((row) => row.map((cell) => `"${String(cell).replace(".", ",")}"`))),
    "titles and empty rows": `Wind farm, phase 2\nCentre,Latitude,50.7,Longitude,7.1\n\n${CLEAN.replaceAll("\n", "\n,,,,\n")}`,
    "a row of units": csvOf([ROWS[0], ["", "[deg]", "[deg]", "[m]", "[m]"], ...ROWS.slice(1)]),
    "a header in two rows": csvOf([
      ["Name", "Position", "", "Hub", "Rotor"],
      ["", "Lat", "Lon", "height", "diameter"],
      ...ROWS.slice(1),
    ]),
    "a header in two languages": csvOf([
      ROWS[0],
      ["Navn", "Breddegrad", "Længdegrad", "Navhøjde", "Diameter"],
      ...ROWS.slice(1),
    ]),
    "carriage returns": CLEAN.replaceAll("\n", "\r"),
    "Latin-1": Buffer.from(GERMAN, "latin1"),
    "UTF-16": Buffer.from(CLEAN, "utf16le"),
    "a workbook with a cover sheet": xlsxOf({ Cover: [["Notes"]], Farm: [["Title"], [], ...ROWS] }),
  }),
)("a table with %s gives the clean file's turbines", async (_, content) => {
  const { turbines, skipped } = await read(content);
  expect(turbines).toEqual(FARM);
  expect(skipped).toEqual([]);
});

test.each([
  "Møllenummer (GSRN);Længdegrad;Breddegrad;Navhøjde (m);Rotor-diameter (m);Totalhøjde",
  "id_aerogenerateur;x_aerogenerateur;y_aerogenerateur;hauteur_mat_nacelle;diametre_rotor;hauteur_totale",
  "Nom de l'éolienne;Longitude (°E);Latitude (°N);Hauteur du moyeu;Diamètre du rotor;Hauteur en bout de pale",
  "naam;X-coördinaat;Y-coördinaat;ash;diam;tiphoogte",
  "Aerogenerador;Longitud;Latitud;Altura de buje (m);Diámetro del rotor;Altura total",
  "Verk-ID;E-Koordinat;N-Koordinat;Navhöjd (m);Rotordiameter (m);Totalhöjd (m)",
  "WEA-Nr.;Laengengrad;Breitengrad;NABENHOEHE;Rotor-Ø;Gesamthöhe",
  "User label;X(East);Y(North);Hub height (m above ground level);Rotor diameter;Max tip height",
  "turbineId;POINT_X;POINT_Y;hubHeightM;rotorDiameterM;tipHeightM",
])("the columns are found in %s", async (header) => {
  const { columns } = await read(`${header}\nT1;7.1;50.7;100;120;160`);
  const [id, x, y, hubHeight, rotorDiameter, tipHeight] = header.split(";");
  expect(columns).toEqual({ id, x, y, hubHeight, rotorDiameter, tipHeight });
});

describe("the caller's columns", () => {
  test("overrule those that are found", async () => {
    const columns = { hubHeight: "ALT HUB", rotorDiameter: "-" };
    const turbine = await first("lat,lon,hub,alt hub,rotor\n50,7,100,140,90", { columns });
    expect(turbine).toEqual({ id: "1", latitudeDeg: 50, longitudeDeg: 7, hubHeightM: 140 });
  });

  test.each(["", "a b c\n"])("may be named by position, with the header %j", async (header) => {
    const layout = await read(`${header}T1   7.1  50.7\nT2   7.2  50.8`, { columns: { id: "#1", x: "#2", y: "#3" } });
    expect(layout.turbines.map(({ id }) => id)).toEqual(["T1", "T2"]);
    expect(layout.skipped).toEqual([]);
  });

  test("must exist", async () => {
    await expect(read(CLEAN, { columns: { rpm: "speed" } })).rejects.toThrow(
      /layout.columns.rpm is "speed".*"Latitude"/,
    );
  });
});

describe("heights", () => {
  test("in feet become metres, by header, by cell or by option", async () => {
    const text = "lat,lon,Hub height (ft),Rotor diameter,Elevation [m]\n50,7,300,250 ft,100";
    expect(await first(text)).toMatchObject({ hubHeightM: 91.44, rotorDiameterM: 76.2, groundElevationM: 100 });
    const bare = "lat,lon,hub,elevation m\n50,7,300,100";
    expect(await first(bare, { lengthUnit: "FEET" })).toMatchObject({ hubHeightM: 91.44, groundElevationM: 100 });
    expect(codesOf(await read(bare))).toEqual(["HEIGHTS_MAY_BE_FEET"]);
  });

  test("of the tip, of unknown meaning or above sea level are not the hub's", async () => {
    const layout = await read("lat,lon,tip height,height,hub height above sea level\n50,7,180,120,400");
    expect(layout.turbines[0].hubHeightM).toBeUndefined();
    expect(codesOf(layout)).toEqual(["TIP_HEIGHT_UNUSED", "HEIGHT_AMBIGUOUS"]);
  });

  test("of the tip give the hub's with the rotor", async () => {
    const layout = await read("lat,lon,tip height,rotor\n50,7,180,120");
    expect(layout.turbines[0].hubHeightM).toBe(120);
    expect(codesOf(layout)).toEqual(["HUB_HEIGHT_DERIVED"]);
  });

  test.each([
    ["-9999,0", []],
    ["n/a,−9999", []],
    ["0.1,5000", ["VALUE_IGNORED", "VALUE_IGNORED"]],
    ["80-100,", ["VALUE_IGNORED"]],
    ["40,120", ["VALUE_IGNORED"]],
  ])("of %s are left out", async (cells, codes) => {
    const layout = await read(`lat,lon,hub,rotor\n50,7,${cells}`);
    expect(layout.turbines).toStrictEqual([{ id: "1", latitudeDeg: 50, longitudeDeg: 7 }]);
    expect(codesOf(layout)).toEqual(codes);
  });

  test("of 1,234 follow the file's decimal mark, and are left out if it shows none", async () => {
    const groundOf = async (position) => (await first(`lat;lon;elevation\n${position};1,234`)).groundElevationM;
    expect([await groundOf("50.5;7.5"), await groundOf("50,5;7,5"), await groundOf("50;7")]).toEqual([
      1234,
      1.234,
      undefined,
    ]);
  });
});

describe("positions", () => {
  test.each([
    `lat;lon\n52°30'36"N;1°15'00"W`,
    "lat;lon\nN 52 30.6;W 001 15",
    "Latitud;Longitud\n52º 30' 36,0'' N;1º 15' O",
    "lat;lon\n52.51°;358.75",
    "WKT;name\nPoint Z (-1.25 52.51 10);a",
    "Geo Point;name\n52.51, -1.25;a",
    "name;coordinates\na;52°30′36″N 1°15′W",
  ])("are read from %j", async (text) => expectAt(await first(text), 52.51, -1.25));

  // On a zone's central meridian, 9°E, a northing is 0.9996 of the meridian arc: 5,540,847.04 m to 50°N.
  test.each([
    ["500000;5538630.7", []],
    ["500.000;5.538.630,7", []],
    ["500,000;5,538,630.7", []],
    ["500 000;5 538 630,7", []],
    ["5538630.7;500000", ["AXES_SWAPPED"]],
    ["32500000;5538630.7", ["ZONE_PREFIX"]],
  ])("in UTM are read from %s", async (cells, codes) => {
    const layout = await read(`x;y\n${cells}`, { crs: "EPSG:25832" });
    expectAt(layout.turbines[0], 50, 9);
    expect(codesOf(layout)).toEqual(codes);
  });

  test.each([
    '"X (øst) koordinat \nUTM 32 Euref89";"Y (nord) koordinat \nUTM 32 Euref89"\n500000;5538630.7',
    "Coordinates in EPSG:32632\nEasting;Northing\n500000;5538630.7",
    "x;y;epsg\n500000;5538630.7;25832\n650000;6860000;2154",
  ])("take the system that %j states", async (text) => expectAt(await first(text), 50, 9));

  test("on a datum whose shift is only roughly known get a warning", async () => {
    expect(codesOf(await read("lon,lat\n-98,31", { crs: "EPSG:4267" }))).toEqual(["DATUM_SHIFT_APPROXIMATE"]);
  });

  test("in two systems are taken from the one that suits crs", async () => {
    const text = "x,y,lon,lat\n500000,5538630.7,9.5,50.5";
    expectAt(await first(text), 50.5, 9.5);
    expectAt(await first(text, { crs: "25832" }), 50, 9);
  });

  test.each([
    ['x,y\n"412,345","312,345"', {}, /projected.*layout\.crs.*EPSG:27700/],
    ["x,y\n155000,463000", {}, /EPSG:28992 \(Amersfoort \/ RD New: latitude 52.16, longitude 5.387\)/],
    ["x,y\n4172776,3006684", { crs: "EPSG:25832" }, /outside the area of EPSG:25832.*EPSG:3035/],
    ["x,y\n4172776,3006684", { crs: "EPSG:4326" }, /not degrees/],
    [CLEAN, { crs: "EPSG:25832" }, /are degrees/],
    ["lat,lon\n50°N,7°O", {}, /"O" may mean east or west/],
  ])("are never guessed: %j, %j", async (text, options, message) => {
    await expect(read(text, options)).rejects.toThrow(message);
  });
});

test("every row is a turbine or is skipped, by its number in a spreadsheet", async () => {
  const text = `Title\nname,lat,lon,technology\nA,50,7,Wind Onshore\n\nB,,7,Wind\nC,fifty,7,\nD,0,0,\nE,95,7,\nF,50,7,Solar\nG,50,5,7,5,\nA,51,8,\nH,52,9,\nTotal,60,30,\nI,53,1`;
  const { turbines, skipped } = await read(text);
  expect(turbines.map(({ id }) => id)).toEqual(["A", "A (2)", "H"]);
  expect(skipped.map(({ row, reason }) => `${row}: ${reason}`)).toEqual([
    "5: It has no position.",
    '6: "lat" is "fifty", which is not a coordinate.',
    "7: It has no position: a coordinate is 0.",
    "8: Its position, x = 7, y = 95, is outside the range of EPSG:4326.",
    '9: "technology" is "Solar", not wind.',
    "10: It has 6 cells under a header of 4. Quote values that contain the separator.",
    "13: It is a row of totals.",
    "14: The file ends in the middle of it.",
  ]);
});

describe("columns that are set apart by spaces", () => {
  const TURBINE = { id: "1", latitudeDeg: 50.7, longitudeDeg: 7.1, hubHeightM: 76.2, rotorDiameterM: 60 };

  test.each([
    "# lon lat hub rotor\n7.1 50.7 76.2 60",
    "# Farm A\n# lon lat hub rotor\n# deg deg m m\n7.1 50.7 76.2 60\n",
    "# lon lat hub rotor\n1 7.1 50.7 76.2 60",
    "lon  lat  hub (ft)  rotor [m] \n7.1  50.7  250  60",
    '"Turbine ID" lon lat "hub height" rotor\n1 7.1 50.7 76.2 60',
  ])("stay under their names in %j", async (text) => {
    expect((await read(text)).turbines).toEqual([TURBINE]);
  });

  test("are not guessed in a row that lacks one", async () => {
    const { turbines, skipped } = await read("lon lat hub rotor\n7.1 50.7 76.2 60\n7.2 50.8      60\n");
    expect(turbines).toEqual([TURBINE]);
    expect(skipped).toEqual([{ row: 3, reason: expect.stringMatching(/3 cells under a header of 4, and spaces/) }]);
  });

  test("must be named by number if a name has several words", async () => {
    const text = "Turbine ID lon lat hub rotor\n1 7.1 50.7 76.2 60";
    await expect(read(text)).rejects.toThrow(/5 cells under a header of 6.*quote names of several words/);
    const columns = { id: "#1", x: "#2", y: "#3", hubHeight: "#4", rotorDiameter: "#5" };
    expect(await first(text, { columns })).toEqual(TURBINE);
  });
});

test("a status says which turbines stand, and rows that are no single turbine get a warning", async () => {
  const layout = await read(
    "name,lat,lon,Status,No. of Turbines\nA,50,7,Operational,1\nB,50,7,Under Construction,12\nSubstation,50,7,?,",
  );
  expect(layout.turbines.map(({ existing }) => existing)).toEqual([true, false, undefined]);
  expect(codesOf(layout)).toEqual(["NOT_ALL_STANDING", "ROWS_ARE_FARMS", "MAY_NOT_BE_TURBINES"]);
});

test("a turbine keeps its name where few others have one", async () => {
  const { turbines } = await read(`name,lat,lon\nA,50,7\n${",51,7\n".repeat(20)}`);
  expect(turbines.slice(0, 2).map(({ id }) => id)).toEqual(["A", "2"]);
});
