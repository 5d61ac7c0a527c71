import { parentPort, workerData } from 'node:worker_threads';
import { exposeVision } from '../../../src/client/adapters/expose-vision';

exposeVision(workerData, parentPort);
