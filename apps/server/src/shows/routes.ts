import { Router } from 'express';
import type { Services } from '../services.ts';

/** The routes whose credential is a personal link. */
export function passRoutes(_services: Services): Router {
  return Router();
}

export function showRoutes(_services: Services): Router {
  return Router();
}
