import { invalidInput } from "../../base/errors.ts";
import type { JobFiles, ResultFile } from "../../store/job-files.ts";
import { isWithin, LIFETIME_DAYS, type ObjectStore } from "../../store/object-store.ts";

/** Stands for a URL while a job runs, since a signed one must not be stored. */
const UNSIGNED = "stored:";

type Fields = Record<string, unknown>;

/** The store as the operation of a job that was submitted at `submittedAt` sees it. */
export function storeForJob(store: ObjectStore, submittedAt: Date): ObjectStore {
  return {
    ...store,
    async head(key) {
      const info = await store.head(key);
      if (!info) return undefined;
      // A cached file that would expire before the job does is made again.
      if (key.startsWith("results/"))
        return isWithin(LIFETIME_DAYS.results - LIFETIME_DAYS.jobs, info) ? info : undefined;
      // Parts that had read different files could not be merged.
      if (key.startsWith("uploads/") && info.modifiedAt > submittedAt) {
        throw invalidInput("", "An upload was replaced after the job was submitted. Submit the job again.");
      }
      return info;
    },
    signDownload: async (key) => ({ url: UNSIGNED + key, expiresAt: "" }),
  };
}

/** Takes the URLs out of the files in `value`, and lists those files. */
function detachFiles(value: unknown, path: string[], found: ResultFile[]): void {
  if (typeof value !== "object" || value === null) return;
  const fields = value as Fields;
  if (typeof fields.url === "string" && fields.url.startsWith(UNSIGNED)) {
    found.push({ path: [...path], key: fields.url.slice(UNSIGNED.length), fields });
    delete fields.url;
    delete fields.expiresAt;
    return;
  }
  for (const name in fields) {
    if (typeof fields[name] !== "object") continue;
    path.push(name);
    detachFiles(fields[name], path, found);
    path.pop();
  }
}

export async function storeResult(store: ObjectStore, job: JobFiles, result: Fields): Promise<void> {
  // The caller's own text could look like a file of ours.
  const { resolvedInput, ...computed } = result;
  const files: ResultFile[] = [];
  detachFiles(computed, [], files);
  const body = Buffer.from(JSON.stringify(result));
  await store.put(job.resultKey, body, "application/json");
  await job.finish({ status: "SUCCEEDED", resultBytes: body.length, files });
}

export function signFiles(store: ObjectStore, files: ResultFile[]): Promise<Fields[]> {
  return Promise.all(files.map(async ({ key, fields }) => ({ ...fields, ...(await store.signDownload(key)) })));
}

/** The stored result, with `signed` in the places of `files`. */
export async function loadResult(store: ObjectStore, job: JobFiles, files: ResultFile[], signed: Fields[]) {
  const stored = await store.get(job.resultKey);
  if (!stored) return null;
  const result: Fields = JSON.parse(new TextDecoder().decode(stored.body));
  for (const [index, { path }] of files.entries()) {
    const file = path.reduce((parent, name) => parent[name] as Fields, result);
    Object.assign(file, signed[index]);
  }
  return result;
}
