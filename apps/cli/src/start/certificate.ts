import type { X509Certificate } from 'node:crypto';
import { OperatorError, readTls, type Settings } from '@tutti/service';
import { ownCertificateFiles } from '../system/own-certificate.ts';
import { keepSelfSigned, namesOf } from './lan/self-signed.ts';

export interface ServedCertificate {
  file: string;
  certificate: X509Certificate;
  /** Made by Tutti, so browsers will warn of it. */
  isOwn: boolean;
}

/** Makes or checks the certificate that the server is to show, if it serves HTTPS. */
export async function prepareCertificate(
  settings: Settings,
): Promise<ServedCertificate | undefined> {
  const { tls, dataDir } = settings;
  if (!tls) return undefined;
  const nowMs = Date.now();
  const isOwn =
    tls.certFile === ownCertificateFiles(dataDir).certFile && !process.env.TUTTI_TLS_CERT?.trim();
  if (isOwn) await keepSelfSigned(tls, namesOf(settings), nowMs);
  const { certificate } = readTls(tls);
  const { validFromDate: from, validToDate: to } = certificate;
  if (nowMs < from.getTime() || nowMs > to.getTime()) {
    throw new OperatorError(
      `The certificate in TUTTI_TLS_CERT is valid only from ${from.toISOString()} to ${to.toISOString()}. Renew it.`,
    );
  }
  return { file: tls.certFile, certificate, isOwn };
}
