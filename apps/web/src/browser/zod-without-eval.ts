import * as z from 'zod';

// The content security policy forbids eval. Zod probes for it as each schema is made, so every
// entry imports this before anything else.
z.config({ jitless: true });
