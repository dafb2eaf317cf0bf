import { createJobRunner } from '../synthesis/portfolio/job-runner.js';
import { runTask } from '../synthesis/run-task.js';
import { runLearning } from './run-learning.js';
import { serve } from './serve.js';

serve({ runTask, createJobRunner, runLearning }, new URL(import.meta.url));
