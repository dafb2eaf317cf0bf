// Runs one task of the fake engine in a process of its own, and prints the result with that process's peak memory.
import { startRun } from '../../server/src/run/start-run.js';

const [task, options] = process.argv.slice(2);
const { ballast = 0, ...limits } = JSON.parse(options);
const held = new Uint8Array(ballast * 2 ** 20).fill(1);
const result = await startRun({ kind: 'synthesize', task, instances: [], timeout: 120 }, limits).result;
console.log(JSON.stringify({ ...result, held: held.length, peak: process.resourceUsage().maxRSS / 1024 }));
