import { createJobRunner } from '../synthesis/jobs.js';
import { runTask } from '../synthesis/run-task.js';
import { serve } from './serve.js';

serve({ runTask, createJobRunner }, new URL(import.meta.url));
