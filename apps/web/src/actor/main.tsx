import '../browser/zod-without-eval.ts';
import '../design/base.css';
import { mount } from '../browser/mount.tsx';
import { App } from './app.tsx';

mount(<App />);
