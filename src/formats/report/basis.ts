import { count, figure } from "../../base/words.ts";
import { fixed, percent, placeInWords, turbinesInWords } from "./figures.ts";
import { type Content, type Html, html, table } from "./html.ts";
import { type Report, subjectsOf } from "./types.ts";

export function rules({ ruleSets }: Report): Content {
  if (ruleSets.length === 0) return false;
  const sets = ruleSets.map(
    ({ ruleSet, source, confirmation, zones }) =>
      html`<section class="whole-block"><h3>${ruleSet}</h3>${table(zones, [
        { head: "Zone", words: true, cell: ({ zone }) => zone },
        { head: "Rule", words: true, cell: ({ rule }) => rule },
        { head: "Turbines", cell: ({ turbines }) => count(turbines) },
      ])}<p class="note">Source: ${source}. ${confirmation}</p></section>`,
  );
  return html`<h2>Consultation zones</h2>${sets}`;
}

/** Each field's name in words, and its unit with the size of that unit. */
const RADAR_WORDS: Record<string, [label: string, unit?: string, size?: number]> = {
  kind: ["Kind"],
  frequencyHz: ["Frequency", "GHz", 1e9],
  polarization: ["Polarisation"],
  peakPowerW: ["Peak power", "kW", 1e3],
  pulseWidthS: ["Pulse length", "µs", 1e-6],
  prfHz: ["Pulse rate", "Hz"],
  rangeResolutionM: ["Range cell", "m"],
  instrumentedRangeM: ["Range shown", "km", 1e3],
  antennaGainDb: ["Antenna gain", "dB"],
  azimuthBeamwidthDeg: ["Beam's width", "°"],
  elevationBeamwidthDeg: ["Beam's height", "°"],
  elevationAnglesDeg: ["Elevations", "°"],
  scanRateRpm: ["Scan rate", "rpm"],
  noiseFigureDb: ["Noise figure", "dB"],
  lossesDb: ["Losses", "dB"],
  dopplerFilter: ["Doppler filter"],
  filterBankSize: ["Filter bank", "pulses"],
  falseAlarmProbability: ["False-alarm probability"],
  cfarReferenceCells: ["CFAR reference cells"],
  cfarGuardCells: ["CFAR guard cells"],
  clutterNotchMps: ["Clutter notch", "m/s"],
  clutterSuppressionDb: ["Clutter suppression", "dB"],
};

const TERRAIN_WORDS = { SMOOTH_EARTH: "Smooth earth", COPERNICUS: "Copernicus GLO-30", UPLOAD: "A supplied file" };

type Fact = [label: string, value: string];

function radarFacts({ radar }: Report): Fact[] {
  const values = new Map(Object.entries(radar));
  return Object.entries(RADAR_WORDS).flatMap(([field, [label, unit = "", size = 1]]): Fact[] => {
    if (values.get(field) === undefined) return [];
    const parts = [values.get(field)].flat().map((own) => (typeof own === "number" ? figure(own / size) : own));
    return [[label, `${parts.join(", ")}${unit === "°" ? "" : " "}${unit}`]];
  });
}

function siteFacts(report: Report): Fact[] {
  const { radarSite, summary, kFactor, terrainSource, farmImpact, rotorControl, thresholds, aircraft } = report;
  const { plots, rain } = subjectsOf(report);
  const facts: (Fact | false)[] = [
    ["Position", placeInWords(radarSite)],
    ["Ground above sea level", `${fixed(summary.radarGroundElevationM)} m`],
    ["Antenna above ground", `${figure(radarSite.antennaHeightM)} m`],
    ["Terrain", TERRAIN_WORDS[terrainSource]],
    report.maxDistanceM !== undefined && [
      "Turbines taken",
      `within ${figure(report.maxDistanceM / 1000, 6)} km of the radar`,
    ],
    ["Refraction, k", figure(kFactor, 4)],
    farmImpact !== null && ["Tip speed, if no rpm is given", `${figure(rotorControl.tipSpeedMps)} m/s`],
    farmImpact !== null && [
      "Cut-in, rated, cut-out wind",
      `${rotorControl.cutInMps}, ${rotorControl.ratedMps}, ${rotorControl.cutOutMps} m/s`,
    ],
    plots && ["Pulses in a dwell", `${farmImpact?.pulsesPerDwell}`],
    plots && ["Aircraft", `${figure(aircraft.rcsDbsm)} dBsm, Swerling ${aircraft.swerling}`],
    plots && ["Threshold for a turbine", `a plot in ${percent(thresholds.falsePlotProbability)} of scans`],
    rain && ["Threshold for false rain", `${figure(thresholds.reflectivityDbz)} dBZ`],
  ];
  return facts.filter((fact) => fact !== false);
}

const factList = (facts: Fact[]) =>
  html`<dl>${facts.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;

function windRose({ wind, farmImpact }: Report): Content {
  if (!wind || !farmImpact) return false;
  const total = wind.reduce((sum, { weight }) => sum + weight, 0);
  const byDirection = [...Map.groupBy(wind, ({ directionDeg }) => directionDeg)].map(
    ([directionDeg, entries]): Fact => {
      const shares = entries.map(
        ({ speedMps, weight }) =>
          `${percent(weight / total)} at ${speedMps === undefined ? "rated speed" : `${figure(speedMps)} m/s`}`,
      );
      return [`From ${figure(directionDeg)}°`, shares.join(", ")];
    },
  );
  return html`<h3>Wind</h3>${factList(byDirection)}`;
}

const MOST_TYPES = 12;

/** Fields with their values, and a blade's stations as a row of figures for each field. */
function inWords(value: unknown): string {
  if (typeof value === "number") return figure(value);
  if (Array.isArray(value)) {
    return Object.keys(value[0])
      .map((field) => `${field} ${value.map((own) => inWords(own[field])).join(" ")}`)
      .join("; ");
  }
  const fields = Object.entries(value ?? {}).filter(([, own]) => own !== undefined);
  return fields
    .map(([name, own]) => (typeof own === "object" ? `${name} (${inWords(own)})` : `${name} ${inWords(own)}`))
    .join(", ");
}

function turbineTypes({ details, farmImpact }: Report): Content {
  const types = [...Map.groupBy(details, inWords)].filter(([words]) => words !== "");
  if (types.length === 0 || !farmImpact) return false;
  const commonest = types.sort((one, other) => other[1].length - one[1].length).slice(0, MOST_TYPES);
  return html`<h3>Given for the turbines, beside their place and size</h3><ul class="note">
${commonest.map(([words, alike]) => html`<li><b>${turbinesInWords(alike.length)}:</b> ${words}</li>`)}
${types.length > MOST_TYPES && html`<li>And ${count(types.length - MOST_TYPES)} rarer descriptions.</li>`}</ul>`;
}

/** Puts the table's labels in place of the radar's field names. */
const withLabels = (text: string) => text.replace(/\b[a-z]+[A-Z]\w+/g, (field) => RADAR_WORDS[field]?.[0] ?? field);

export function inputs(report: Report): Html {
  const { rain, plots } = subjectsOf(report);
  // What only the other kind of radar needs is no gap in this report.
  const notes = report.warnings
    .filter(
      ({ code }) =>
        !["SCREENING_ONLY", "NOT_RANKED"].includes(code) && (code !== "INCOMPLETE_RADAR" || !(rain || plots)),
    )
    .map(({ code, message }) => (code === "ASSUMED_RADAR" ? withLabels(message) : message));
  return html`<h2>Inputs and assumptions</h2><h3>Radar</h3>${factList(radarFacts(report))}
<h3>Site and study</h3>${factList(siteFacts(report))}${windRose(report)}${turbineTypes(report)}
<h3>Assumptions and notes</h3><ul>${notes.map((message) => html`<li>${message}</li>`)}</ul>`;
}

export function method(report: Report): Html {
  const { plots, rain } = subjectsOf(report);
  const simulated = report.farmImpact !== null;
  const limits = [
    "This is a prediction to inform a consultation. It is neither a measurement nor an authority's decision.",
    "Refraction changes with the weather. In an inversion, the radar sees turbines that are hidden here.",
    simulated &&
      "The echo leaves out the nacelle, the blades' insides, reflections from the ground and bounces between turbines. Real turbines can differ by 10 dB.",
    simulated && "The beam has no sidelobes. A near, strong turbine can also show at other bearings and elevations.",
    plots &&
      "Plots are counted before any tracker, clutter map or blanking, with which a real radar removes many of them.",
    rain &&
      "Rain rates follow Z = 200·R^1.6 without a cap. A weather service's quality control may remove some false echo.",
  ];
  return html`<section class="whole-block"><h2>Method and limits</h2>
<p>Lines of sight follow the terrain on a curved, refracting earth, and the loss behind an obstacle is that of the delta-Bullington method (ITU-R P.526).
${simulated && "The echo of the blades and the tower is simulated by physical optics for each wind. Each height on the turbine gets its own antenna gain and loss."}
${plots && "The pulses of each pass of the beam then go through the radar's Doppler filter and its detector."}
${rain && "The echo then goes through the radar's clutter filter, and is expressed as the rain that would give the same power."}
The model is bladeflash ${report.modelVersion}.</p><ul>${limits.map((limit) => limit && html`<li>${limit}</li>`)}</ul></section>`;
}
