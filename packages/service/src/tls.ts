import { createPrivateKey, X509Certificate } from 'node:crypto';
import fs from 'node:fs';
import { OperatorError } from './operator-error.ts';

export interface TlsFiles {
  certFile: string;
  keyFile: string;
}

export interface TlsIdentity {
  /** In PEM: the certificate, and any chain after it. */
  cert: string;
  key: string;
  certificate: X509Certificate;
}

/** Reads a certificate and its key, or says in one line why they cannot serve. */
export function readTls({ certFile, keyFile }: TlsFiles): TlsIdentity {
  const [cert, certificate] = readPem(
    'TUTTI_TLS_CERT',
    certFile,
    'certificate',
    (pem) => new X509Certificate(pem),
  );
  const [key, privateKey] = readPem(
    'TUTTI_TLS_KEY',
    keyFile,
    'unencrypted private key',
    createPrivateKey,
  );
  if (!certificate.checkPrivateKey(privateKey)) {
    throw new OperatorError(
      'TUTTI_TLS_KEY is not the key of the first certificate in TUTTI_TLS_CERT.',
    );
  }
  return { cert, key, certificate };
}

function readPem<T>(
  setting: string,
  file: string,
  kind: string,
  parse: (pem: string) => T,
): [string, T] {
  try {
    const pem = fs.readFileSync(file, 'utf8');
    return [pem, parse(pem)];
  } catch (error) {
    const isUnreadable = error instanceof Error && 'syscall' in error && 'code' in error;
    // The value is left out, since someone may have put the key itself there.
    const problem = isUnreadable
      ? `cannot be read (${String(error.code)})`
      : `holds no ${kind} in PEM form`;
    throw new OperatorError(`The file that ${setting} names ${problem}.`);
  }
}
