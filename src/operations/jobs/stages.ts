import { randomUUID } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import { mapFewAtOnce } from "../../store/few-at-once.ts";
import type { JobAddress } from "../../store/job-files.ts";
import type { ObjectStore } from "../../store/object-store.ts";
import { getRecord, putRecord } from "../../store/records.ts";
import type { Services } from "../call.ts";
import type { Stage } from "./execution.ts";
import { marks } from "./marks.ts";
import { sendMessages } from "./messages.ts";

/** One listing finds them all. A stage with more indices puts several in each part. */
const MAX_PARTS = 1000;

const partsOf = ({ count }: Stage) => Math.min(count, MAX_PARTS);

const indicesTo = (length: number) => Array.from({ length }, (_, index) => index);

// V8's format keeps typed arrays, NaN and undefined, carries its version, and is read by every later Node.
const valuesOf = (parts: Uint8Array[]): unknown[] => parts.flatMap((part) => deserialize(part));

/** The stored work of one job's stages. Every step can be repeated, and writes the same again. */
export function stageWork(services: Services, store: ObjectStore, address: JobAddress, workPrefix: string) {
  const partKey = (stage: Stage, index: number) => workPrefix + marks.part(stage.name, index, partsOf(stage));

  const mergedKey = (stage: Stage) => workPrefix + marks.merged(stage.name);
  const save = (key: string, body: Uint8Array) => store.put(key, body, "application/octet-stream");

  /** The stages that this worker merged. Only the workers of a later stage need the outcome stored. */
  const unsaved: Stage[] = [];

  async function computePart(stage: Stage, index: number): Promise<Uint8Array> {
    const [from, to] = [index, index + 1].map((part) => Math.floor((part * stage.count) / partsOf(stage)));
    const values = [];
    for (let at = from; at < to; at++) values.push(await stage.compute(at));
    const body = serialize(values);
    await save(partKey(stage, index), body);
    return body;
  }

  async function missingParts(stage: Stage): Promise<number[]> {
    const stored = await store.list(workPrefix + marks.partsOf(stage.name));
    const done = new Set(stored.map(({ name }) => Number.parseInt(name, 10)));
    return indicesTo(partsOf(stage)).filter((index) => !done.has(index));
  }

  /** Computes any that it lacks. */
  async function allParts(stage: Stage): Promise<Uint8Array[]> {
    const stored = await mapFewAtOnce(indicesTo(partsOf(stage)), (index) => store.get(partKey(stage, index)));
    const parts = [];
    for (const [index, part] of stored.entries()) parts.push(part?.body ?? (await computePart(stage, index)));
    return parts;
  }

  return {
    missingParts,

    async merged(stage: Stage): Promise<unknown[] | undefined> {
      const stored = await store.get(mergedKey(stage));
      return stored && valuesOf(deserialize(stored.body));
    },

    async merge(stage: Stage): Promise<unknown[]> {
      unsaved.push(stage);
      return valuesOf(await allParts(stage));
    },

    /** First stores each earlier stage as one object, so that a worker of this one has few to read. */
    async dispatch(stage: Stage, indices: number[]): Promise<void> {
      for (const earlier of unsaved) await save(mergedKey(earlier), serialize(await allParts(earlier)));
      await sendMessages(
        services,
        indices.map((index) => ({ ...address, part: { stage: stage.name, index } })),
      );
    },

    /** Each worker lists after it has written, so the last one is sure to see all parts. */
    async runPart(stage: Stage, index: number): Promise<void> {
      if (!(await store.head(partKey(stage, index)))) await computePart(stage, index);
      if ((await missingParts(stage)).length > 0) return;
      await sendMessages(services, [{ ...address, merge: { stage: stage.name, token: randomUUID() } }]);
    },

    /** Spares most repeated merges. In a race both go on, and the one that wrote last keeps its right to retry. */
    async claim({ stage, token }: { stage: string; token: string }): Promise<boolean> {
      const key = workPrefix + marks.claim(stage);
      const holder = await getRecord<{ token: string }>(store, key);
      if (!holder) await putRecord(store, key, { token });
      return !holder || holder.token === token;
    },
  };
}
