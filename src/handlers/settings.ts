import * as z from "zod";
import { parseInput } from "../inputs/parse.ts";

const wholeNumber = (from: number, to: number, noun: string) =>
  z
    .string()
    .refine((text) => /^\d+$/.test(text) && +text >= from && +text <= to, `be ${noun}, from ${from} to ${to}`)
    .transform(Number);

export const HIGHEST_PORT = 65_535;

export const portNumber = wholeNumber(0, HIGHEST_PORT, "a port number");

const httpUrl = z.url({ protocol: /^https?$/, error: "be an http or https URL" });

/** As a browser sends it, or it would never match. */
const isOrigin = (text: string) => text === "*" || URL.parse(text)?.origin === text;

const origins = z
  .string()
  .transform((list) => list.split(",").map((origin) => origin.trim()))
  .refine((list) => list.every(isOrigin), "be * or origins like https://example.org, with commas between them");

/** The host is fixed, since the explorer's Content-Security-Policy names it. */
const tilesUrl = httpUrl.refine(
  (url) => /^\w+:\/\/[\w.:-]+\//.test(url) && ["{z}", "{x}", "{y}"].every((part) => url.includes(part)),
  "have a fixed host, then {z}, {x} and {y}, like https://tiles.example.org/{z}/{x}/{y}.png",
);

const environment = z.object({
  BLADEFLASH_BUCKET: z.string().optional(),
  BLADEFLASH_QUEUE_URL: httpUrl.optional(),
  BLADEFLASH_COPERNICUS_URL: httpUrl.optional(),
  BLADEFLASH_API_KEYS: z.string().optional(),
  BLADEFLASH_API_KEYS_PARAMETER: z.string().optional(),
  BLADEFLASH_ACCESS: z.enum(["keys", "open"]).optional(),
  BLADEFLASH_CORS_ORIGINS: origins.optional(),
  BLADEFLASH_TILES_URL: tilesUrl.optional(),
  BLADEFLASH_TILES_ATTRIBUTION: z.string().optional(),
  BLADEFLASH_DATA_DIR: z.string().default(".bladeflash"),
  BLADEFLASH_WORKERS: wholeNumber(1, 64, "a number of processes").optional(),
  BLADEFLASH_LOG: z.enum(["faults", "requests"]).default("faults"),
  PORT: portNumber.default(4000),
});

export type Settings = z.output<typeof environment>;

/** An empty variable counts as unset. */
export function readSettings(variables: Record<string, string | undefined> = process.env): Settings {
  return parseInput(environment, Object.fromEntries(Object.entries(variables).filter(([, value]) => value)));
}
