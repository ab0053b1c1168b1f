import { distance } from "fastest-levenshtein";
import * as z from "zod";
import { BladeflashError, type Issue, invalidInput, MAX_ISSUES, tooLarge } from "../base/errors.ts";
import { count, quote, shorten } from "../base/words.ts";
import { fieldNamesAt, fieldOf, unwrap } from "./zod-shape.ts";

const MAX_NESTING = 16;
const MAX_VALUES = 1_000_000;

/** A longer list is first checked this many entries at a time. */
const SLICE_LENGTH = 1000;

const TYPE_WORDS: Record<string, string> = {
  number: "a finite number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

/** Checks a caller's input against its schema. `null` means omitted. Throws INVALID_INPUT, with every fault found. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  countValues(input);
  const given = withoutNulls(schema, input);
  const early = firstFaultsOfLongList(schema, given);
  const parsed = early ? undefined : schema.safeParse(given, { reportInput: true });
  if (parsed?.success) return parsed.data;
  const issues = (early ?? parsed?.error.issues ?? []).slice(0, MAX_ISSUES).flatMap((issue) => explain(issue, schema));
  const firstOfEachPath = issues.filter((issue, at) => issues.findIndex(({ path }) => path === issue.path) === at);
  throw new BladeflashError("INVALID_INPUT", firstOfEachPath.slice(0, MAX_ISSUES));
}

/** Throws INVALID_INPUT for each of `names` that `fields` lacks. `advice` says how to supply one. */
export function requireFields<Fields extends object, Name extends keyof Fields & string>(
  fields: Fields,
  parentPath: string,
  advice: Record<Name, string>,
): asserts fields is Fields & { [Key in Name]-?: NonNullable<Fields[Key]> } {
  const issues = (Object.keys(advice) as Name[])
    .filter((name) => fields[name] === undefined)
    .map((name) => ({ path: `${parentPath}.${name}`, message: `${parentPath}.${name} is missing. ${advice[name]}` }));
  if (issues.length > 0) throw new BladeflashError("INVALID_INPUT", issues);
}

/** Throws INVALID_INPUT if both of an either-or pair are given. */
export function refuseBoth<Fields>(
  fields: Fields,
  parentPath: string,
  ...[first, second]: [keyof Fields & string, keyof Fields & string]
): void {
  if (fields[first] === undefined || fields[second] === undefined) return;
  throw invalidInput(
    `${parentPath}.${second}`,
    `${parentPath}.${second} is ${quote(fields[second])} and ${parentPath}.${first} is ${quote(fields[first])}, but they set the same thing. Give only one.`,
  );
}

/** The number of values in an input, lists and objects among them. Throws if it is too large or too deep to check. */
export function countValues(value: unknown, depth = 0, before = 0): number {
  if (before >= MAX_VALUES) throw tooLarge("", `The input has more than ${count(MAX_VALUES)} values.`);
  if (typeof value !== "object" || value === null) return before + 1;
  if (depth > MAX_NESTING) throw invalidInput("", `The input is nested more than ${MAX_NESTING} levels deep.`);
  const inner: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return inner.reduce((sum: number, item) => countValues(item, depth + 1, sum), before + 1);
}

/** An unknown field stays, to be refused even when it is null, as GraphQL refuses it. */
function withoutNulls(schema: z.core.$ZodType | undefined, value: unknown): unknown {
  const type = schema && unwrap(schema);
  if (!type || typeof value !== "object" || value === null) return value;
  if (Array.isArray(value))
    return type instanceof z.ZodArray ? value.map((item) => withoutNulls(type.element, item)) : value;
  const given: Record<string, unknown> = { ...value };
  for (const name of Object.keys(given)) {
    const field = given[name];
    if (field === undefined || (field === null && fieldOf(type, name))) delete given[name];
    else if (typeof field === "object") given[name] = withoutNulls(fieldOf(type, name), field);
  }
  return given;
}

/** zod gathers every fault, and those of a list of a million wrong entries would fill the memory. */
function firstFaultsOfLongList(
  schema: z.core.$ZodType,
  value: unknown,
  path: PropertyKey[] = [],
): z.core.$ZodIssue[] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const type = unwrap(schema);
  const isList = type instanceof z.ZodArray && Array.isArray(value);
  if (isList && value.length > SLICE_LENGTH) {
    const slices = z.array(type.element);
    for (let from = 0; from < value.length; from += SLICE_LENGTH) {
      const { error } = slices.safeParse(value.slice(from, from + SLICE_LENGTH), { reportInput: true });
      const placed = ([index, ...rest]: PropertyKey[]) => [...path, from + Number(index), ...rest];
      if (error) return error.issues.map((issue) => ({ ...issue, path: placed(issue.path) }));
    }
    return undefined;
  }
  for (const [key, item] of Object.entries(value)) {
    const inner = isList ? type.element : fieldOf(type, key);
    const faults = inner && firstFaultsOfLongList(inner, item, [...path, key]);
    if (faults) return faults;
  }
  return undefined;
}

function explain(issue: z.core.$ZodIssue, schema: z.ZodType): Issue[] {
  if (issue.code === "unrecognized_keys") {
    const known = fieldNamesAt(schema, issue.path);
    return issue.keys.slice(0, MAX_ISSUES).map((key) => {
      const path = [...issue.path, shorten(key)].join(".");
      const hint = known.length > 0 ? ` Did you mean ${nearestName(key, known)}?` : "";
      return { path, message: `${path} is not a known field.${hint}` };
    });
  }
  const path = issue.path.map((key) => shorten(String(key))).join(".");
  const subject = path || "The input";
  if (issue.input === undefined) return [{ path, message: `${subject} is missing. It must ${ruleOf(issue)}.` }];
  const value = Array.isArray(issue.input) ? `a list of ${count(issue.input.length)}` : quote(issue.input);
  return [{ path, message: `${subject} is ${value}, but must ${ruleOf(issue)}.` }];
}

/** Completes "must …". The message of a refinement or a pattern is written to do so. */
function ruleOf(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case "invalid_type":
      return `be ${TYPE_WORDS[issue.expected] ?? issue.expected}`;
    case "invalid_value":
      return `be one of ${issue.values.join(", ")}`;
    case "too_small":
      return boundRule(issue.origin, issue.inclusive === false ? "more than" : "at least", issue.minimum);
    case "too_big":
      return boundRule(issue.origin, issue.inclusive === false ? "less than" : "at most", issue.maximum);
    default:
      return issue.message;
  }
}

function boundRule(origin: string, relation: string, bound: number | bigint): string {
  if (origin === "array") return `have ${relation} ${bound} ${bound === 1 ? "entry" : "entries"}`;
  if (origin === "string") return `have ${relation} ${bound} ${bound === 1 ? "character" : "characters"}`;
  return `be ${relation} ${bound}`;
}

/** The known name that was most likely meant. A name that only lacks its unit wins. */
export function nearestName(written: string, known: readonly string[]): string {
  const typed = shorten(written).toLowerCase();
  const cost = (name: string) => distance(typed, name.toLowerCase()) / (name.toLowerCase().startsWith(typed) ? 10 : 1);
  return known.reduce((best, name) => (cost(name) < cost(best) ? name : best));
}
