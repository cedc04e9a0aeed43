import { Router } from 'express';
import type { Services } from '../services.ts';

export function toolRoutes(_services: Services): Router {
  return Router();
}
