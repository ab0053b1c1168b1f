import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { invalidInput, unavailable } from "../../../src/base/errors.ts";
import { marks, progressOf } from "../../../src/operations/jobs/marks.ts";
import { jobRig } from "./rig.ts";

vi.spyOn(console, "error").mockImplementation(() => {});
afterEach(() => vi.useRealTimers());

const DAY_MS = 86_400_000;
const never = () => new Promise(() => {});

function skip(ms) {
  const now = Date.now();
  vi.useFakeTimers({ toFake: ["Date"] });
  vi.setSystemTime(now + ms);
}

const mishap = fc.record({
  pick: fc.nat(),
  kind: fc.constantFrom("none", "none", "repeat", "twoAtOnce", "death", "cut"),
  atWrite: fc.nat(3),
});

async function deliverWith(rig, { pick, kind, atWrite }) {
  const at = pick % rig.messages.length;
  const death = Promise.withResolvers();
  let writes = 0;
  rig.beforeWrite = async () => {
    if (writes++ !== atWrite) return;
    if (kind === "cut") throw unavailable("The store is cut off.");
    if (kind !== "death") return;
    death.resolve(undefined);
    await never();
  };
  if (kind === "repeat" || kind === "twoAtOnce") rig.messages.push({ ...rig.messages[at] });
  const twin = kind === "twoAtOnce" && rig.deliver(rig.messages.length - 1);
  await Promise.all([rig.deliver(at, death.promise), twin]);
  rig.beforeWrite = async () => {};
}

test("repeats, any order, deaths and cut writes leave the direct call's result, and progress never falls", async () => {
  const stages = fc.array(fc.nat(6), { maxLength: 3 });
  const property = fc.asyncProperty(
    stages,
    fc.array(mishap, { maxLength: 40, size: "max" }),
    async (counts, mishaps) => {
      const rig = jobRig();
      const id = await rig.submit(counts);
      const progress = [];
      for (const next of mishaps) {
        if (rig.messages.length === 0) break;
        // A message's last attempt is left in peace; the tests below spoil that too.
        const isLast = rig.messages[next.pick % rig.messages.length].attempts >= 3;
        await deliverWith(rig, isLast ? { ...next, kind: "none" } : next);
        progress.push((await rig.poll(id)).progress);
      }
      await rig.drain();
      const { total } = await jobRig().direct(counts);
      expect(await rig.poll(id)).toMatchObject({ status: "SUCCEEDED", progress: 1, result: { total } });
      expect(progress).toEqual(progress.toSorted());
    },
  );
  await fc.assert(property, { numRuns: 300 });
});

test("each part is computed once, and progress counts them", async () => {
  const computed = vi.fn();
  const rig = jobRig(computed);
  const id = await rig.submit([4]);
  const seen = [await rig.poll(id)];
  while (rig.messages.length > 0) seen.push(await rig.deliver().then(() => rig.poll(id)));
  expect(seen.map(({ progress }) => progress)).toEqual([0, 0, 0.225, 0.45, 0.675, 0.9, 1]);
  expect([seen[0].status, seen[1].status, computed.mock.calls.length]).toEqual(["QUEUED", "RUNNING", 4]);
});

test("a stage moves progress by its share of what was left", () => {
  const [light, heavy] = [marks.stage("light", 0, 0.1), marks.stage("heavy", 0, 0.8)];
  expect(progressOf([marks.reported(0), marks.part(light, 0, 1), marks.part(heavy, 1, 2)])).toBeCloseTo(
    0.1 + 0.9 * 0.4,
  );
});

test("what one part is charged does not count against the next in the same worker", async () => {
  const rig = jobRig((_stage, _index, { afford }) => afford([{ resource: "seconds", amount: 400 }]));
  const id = await rig.submit([3]);
  await rig.drain();
  expect((await rig.poll(id)).status).toBe("SUCCEEDED");
});

test("work that is not spread reports its own progress", () => {
  expect([[], ["reported/0"], ["reported/7", "reported/40"], ["reported/100"]].map(progressOf)).toEqual([
    undefined,
    0,
    0.4,
    0.99,
  ]);
});

test.each([
  ["many stages stay under Lambda's 16 hops", Array(12).fill(2)],
  ["more indices than parts are grouped", [1203]],
])("%s", async (_, counts) => {
  const rig = jobRig();
  const id = await rig.submit(counts);
  await rig.deliver();
  expect(rig.messages.length).toBe(Math.min(counts[0], 1000));
  await rig.drain();
  expect((await rig.poll(id)).result.total).toBe((await rig.direct(counts)).total);
  expect(rig.longestChain).toBeLessThan(16);
});

test.each([
  [invalidInput("counts", "counts is odd."), 1, "INVALID_INPUT", "input.counts", "input.counts is odd."],
  [unavailable("The terrain is not answering."), 4, "UNAVAILABLE", "", "The terrain is not answering."],
  [new Error("secret"), 4, "INTERNAL", "", "The server failed. The fault is not in the request."],
])("a part that throws %s is tried %d times, and fails the job", async (error, tries, code, path, message) => {
  let tried = 0;
  const rig = jobRig((_, index) => index === 1 && ++tried && Promise.reject(error));
  const id = await rig.submit([3]);
  await rig.drain();
  expect(await rig.poll(id)).toMatchObject({
    status: "FAILED",
    result: null,
    error: { code, issues: [{ path, message }] },
  });
  expect(tried).toBe(tries);
});

test("a part whose worker dies every time fails the job by way of the dead-letter queue", async () => {
  let death;
  const rig = jobRig((_, index) => {
    if (index !== 1) return undefined;
    death.resolve();
    return never();
  });
  const id = await rig.submit([3]);
  while (rig.messages.length > 0) {
    death = Promise.withResolvers();
    await rig.deliver(0, death.promise);
  }
  const { status, error } = await rig.poll(id);
  expect([status, error.message]).toEqual(["FAILED", expect.stringMatching(/^Part 1 .* 4 times.* died/)]);
});

test("a lost message is sent again, once, when the job has been silent for long", async () => {
  const rig = jobRig();
  const id = await rig.submit([3]);
  await rig.deliver();
  rig.messages.pop();
  await rig.drain();
  await rig.poll(id);
  expect(rig.messages).toEqual([]);
  skip(3_600_000);
  await rig.poll(id).then(() => rig.poll(id));
  expect(rig.messages).toHaveLength(1);
  await rig.drain();
  expect((await rig.poll(id)).status).toBe("SUCCEEDED");
});

test("a job's files are signed on every poll, stored unsigned, and live as long as the job", async () => {
  const rig = jobRig();
  await rig.direct([2]);
  skip(3 * DAY_MS);
  const id = await rig.submit([2]);
  await rig.drain();
  const [first, second] = [await rig.poll(id), await rig.poll(id)];
  expect(first.files).toMatchObject([
    { name: "total.csv", cached: false, url: expect.stringMatching(/^memory:results/) },
  ]);
  expect(first.result.nested.files).toEqual(first.files);
  expect(second.files[0].url).not.toBe(first.files[0].url);
  for (const [key, { body }] of rig.store.objects) {
    expect(key).toMatch(/^\w+\/v1\//);
    expect(Buffer.from(body).toString()).not.toMatch(/"url"|memory:/);
  }
  await expect(rig.poll(id, "another")).rejects.toMatchObject({ code: "NOT_FOUND" });
  skip(5 * DAY_MS);
  await expect(rig.poll(id)).rejects.toMatchObject({ code: "NOT_FOUND" });
});

test("a stage is stored as one object only if a later stage has workers to read it", async () => {
  const rig = jobRig();
  const id = await rig.submit([3, 4]);
  await rig.drain();
  expect((await rig.poll(id)).result.total).toBe((await rig.direct([3, 4])).total);
  const merged = [...rig.store.objects.keys()].filter((key) => key.includes("/merged/"));
  expect(merged).toEqual([expect.stringContaining("/merged/sum.0.")]);
});
