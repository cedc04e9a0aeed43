import fs from 'node:fs';
import path from 'node:path';
import tls from 'node:tls';
import type { TlsFiles } from '@tutti/service';

/** Where `tutti start --lan` keeps the certificate that it makes. */
export function ownCertificateFiles(dataDir: string): TlsFiles {
  return {
    certFile: path.join(dataDir, 'tls/cert.pem'),
    keyFile: path.join(dataDir, 'tls/key.pem'),
  };
}

/** Makes this process trust the installation on this machine, beside the usual authorities. */
export function trustOwnCertificate(variables: NodeJS.ProcessEnv): void {
  const { TUTTI_TLS_CERT: given, TUTTI_DATA_DIR: dataDir = '.tutti' } = variables;
  try {
    const pem = fs.readFileSync(given || ownCertificateFiles(dataDir).certFile, 'utf8');
    tls.setDefaultCACertificates([...tls.getCACertificates(), pem]);
  } catch {
    // Most machines have none, and a link to another server does not need it.
  }
}
