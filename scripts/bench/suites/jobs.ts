import { setTimeout as sleep } from "node:timers/promises";
import { WORKER_TIMEOUT_S } from "../../../src/store/queue.ts";
import { send, withServerProcess } from "../../server-process.ts";
import { median, type Suite } from "../measure.ts";

const TURBINES = 30_000;
const ROUNDS = 5;

/** As in serverless.yml. */
const WORKER_MEMORY_MB = 3008;

/** An SRTM tile of one arc second: big-endian heights, here of rolling hills. */
function hills(): Buffer {
  const side = 3601;
  const tile = Buffer.alloc(2 * side * side);
  for (let at = 0; at < side * side; at++) {
    tile.writeInt16BE(300 + 120 * Math.sin((at % side) / 90) * Math.cos(at / side / 130), 2 * at);
  }
  return tile;
}

function farmOn(uploadId: string) {
  const spaced = (index: number, step: number) => Number((0.02 + 0.96 * ((index * step) % 1)).toFixed(5));
  return {
    radar: { preset: "airport" },
    radarSite: { latitudeDeg: 50.01, longitudeDeg: 7.01, antennaHeightM: 30 },
    turbines: Array.from({ length: TURBINES }, (_, index) => ({
      latitudeDeg: 50 + spaced(index, Math.SQRT2),
      longitudeDeg: 7 + spaced(index, Math.PI),
    })),
    turbineDefaults: { hubHeightM: 110, rotorDiameterM: 130 },
    terrain: { source: "UPLOAD", uploadId },
  };
}

/** From the submission to the end, which is read off the log: polling the local S3 would take half a core from the workers. */
async function timeJob(url: string, log: Record<string, unknown>[], uploadId: string): Promise<number> {
  const job = { operation: "assessment", input: farmOn(uploadId) };
  const startMs = performance.now();
  const { id, detail } = (await send(`${url}/v1/jobs`, job)).body;
  if (!id) throw new Error(detail);
  while (!log.some((line) => line.jobId === id && (line.JobsSucceeded || line.JobsFailed))) await sleep(50);
  const ms = performance.now() - startMs;
  const { body } = await send(`${url}/v1/jobs/${id}`);
  if (body.status !== "SUCCEEDED") throw new Error(body.error.message);
  const { turbines } = (await send(body.resultUrl)).body;
  if (turbines.length !== TURBINES) throw new Error(`The result has ${turbines.length} turbines.`);
  return ms;
}

/** A server's first job, which starts its workers, and its second. Each has its own upload, so nothing is cached. */
function timeJobs(workers: number, tile: Buffer) {
  return withServerProcess({ BLADEFLASH_WORKERS: String(workers) }, async (url, log) => {
    const timesMs = [];
    for (let job = 0; job < 2; job++) {
      const upload = (await send(`${url}/v1/uploads`, { fileName: "N50E007.hgt", bytes: tile.length })).body;
      await fetch(upload.url, { method: "PUT", headers: upload.headers, body: tile });
      timesMs.push(await timeJob(url, log, upload.id));
    }
    return { coldMs: timesMs[0], warmMs: timesMs[1], steps: log.filter(({ jobId }) => jobId) };
  });
}

export const suite: Suite = async () => {
  const tile = hills();
  const one: Awaited<ReturnType<typeof timeJobs>>[] = [];
  const two: typeof one = [];
  for (let round = 0; round < ROUNDS; round++) {
    one.push(await timeJobs(1, tile));
    two.push(await timeJobs(2, tile));
  }
  const medians = (time: "coldMs" | "warmMs"): [number, number] => [
    median(one.map((run) => run[time])),
    median(two.map((run) => run[time])),
  ];
  const steps = [...one, ...two].flatMap((run) => run.steps);
  return [
    {
      name: "A job of 30,000 turbines on 30 m terrain, one worker / two",
      figures: medians("warmMs"),
      atLeast: 1.5,
    },
    { name: "The same, with the workers' cold starts", figures: medians("coldMs"), atLeast: 1.5 },
    {
      name: "The longest message / a worker's timeout",
      figures: [Math.max(...steps.map(({ Latency }) => Latency)), 1000 * WORKER_TIMEOUT_S],
      atMost: 1,
    },
    {
      name: "A worker's peak memory / its limit",
      figures: [Math.max(...steps.map(({ peakMemoryMb }) => peakMemoryMb)), WORKER_MEMORY_MB],
      unit: "MB",
      atMost: 1,
    },
  ];
};
