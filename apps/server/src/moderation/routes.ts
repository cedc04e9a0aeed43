import { Router } from 'express';
import type { Services } from '../services.ts';

export function moderationRoutes(_services: Services): Router {
  return Router();
}
