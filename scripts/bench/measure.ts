import { execFileSync } from "node:child_process";
import { setTimeout } from "node:timers/promises";

/** One line of the report: two figures from the same run, and their ratio. */
export interface Row {
  name: string;
  /** The ratio is the first over the second. Absent when a peer is not installed. */
  figures?: [number, number];
  unit?: "ms" | "MB";
  atLeast?: number;
  atMost?: number;
  /** Why it was skipped. */
  skipped?: string;
}

/** What each file in suites/ exports as `suite`. */
export type Suite = () => Promise<Row[]>;

/** Work to time. One that times itself, such as a peer in another process, returns `{ ms }`. */
type Contender = () => unknown;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Each contender's median time in ms. They take turns, so that a busy machine slows them alike. */
export async function interleave<Name extends string>(
  contenders: Record<Name, Contender>,
  { rounds = 9, warmUps = 2 } = {},
): Promise<Record<Name, number>> {
  const entries = Object.entries<Contender>(contenders).map(([name, run]) => ({ name, run, timesMs: [] as number[] }));
  for (let round = -warmUps; round < rounds; round++) {
    for (const { run, timesMs } of entries) {
      const startMs = performance.now();
      const ownMs = ((await run()) as { ms?: number } | undefined)?.ms;
      if (round >= 0) timesMs.push(ownMs ?? performance.now() - startMs);
    }
  }
  return Object.fromEntries(entries.map(({ name, timesMs }) => [name, median(timesMs)])) as Record<Name, number>;
}

/** Times `work` once earlier results are freed, so that it reuses their memory as a warm server does. */
export function afterCollecting(work: () => unknown): Contender {
  return async () => {
    gc?.();
    // Another thread frees the arrays that the collector found dead.
    await setTimeout(5);
    const startMs = performance.now();
    work();
    return { ms: performance.now() - startMs };
  };
}

/** Runs module code, which may call `gc`, in a new process, and returns what it declares as `measured`. */
export function inFreshProcess<Measured>(code: string): Measured {
  const program = `${code};
    console.log(JSON.stringify(measured));
    process.exit(0);`;
  const printed = execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", program], {
    encoding: "utf8",
  });
  return JSON.parse(printed.trimEnd().split("\n").at(-1) ?? "");
}

/** How far `work` raises a fresh process's peak resident memory over where `setUp` left it, in MB. Both are module code. */
export function extraMemoryMb(setUp: string, work: string): number {
  return inFreshProcess(`${setUp};
    gc();
    const beforeBytes = process.memoryUsage.rss();
    ${work};
    const measured = (process.resourceUsage().maxRSS * 1024 - beforeBytes) / 1e6`);
}
