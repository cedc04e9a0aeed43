import type { NetworkInterfaceInfo } from 'node:os';
import { isWildcard, localUrl, OperatorError, readSettings, type Settings } from '@tutti/service';
import { ownCertificateFiles } from '../../system/own-certificate.ts';

export type Interfaces = NodeJS.Dict<
  Pick<NetworkInterfaceInfo, 'address' | 'family' | 'internal'>[]
>;

/** Containers, virtual machines and VPNs: networks that a phone on the Wi-Fi is not on. */
const VIRTUAL =
  /^(?:docker|br-|veth|virbr|vmnet|vboxnet|bridge|lxc|lxd|cni|flannel|podman|u?tun|tap|wg|tailscale|zt)/;
const PRIVATE = /^(?:192\.168|10|172\.(?:1[6-9]|2\d|3[01]))\./;
const LINK_LOCAL = /^169\.254\./;

/** The IPv4 address that other devices on the local network are likeliest to reach. */
export function lanAddress(interfaces: Interfaces): string | undefined {
  const candidates = Object.entries(interfaces).flatMap(([name, addresses = []]) =>
    addresses
      .filter(
        ({ family, internal, address }) =>
          family === 'IPv4' && !internal && !LINK_LOCAL.test(address),
      )
      .map(({ address }) => ({ name, address })),
  );
  const real = candidates.filter(({ name }) => !VIRTUAL.test(name));
  return (real.find(({ address }) => PRIVATE.test(address)) ?? real[0])?.address;
}

/** The settings under `--lan`. It changes only defaults, so whatever is set wins. */
export function lanSettings(variables: NodeJS.ProcessEnv, interfaces: Interfaces): Settings {
  const plain = readSettings(variables);
  const isSet = (name: string): boolean => Boolean(variables[name]?.trim());
  const host = isSet('TUTTI_HOST') ? plain.host : '0.0.0.0';
  const onLan = isWildcard(host) ? lanAddress(interfaces) : host;
  const address = isSet('TUTTI_ANNOUNCED_ADDRESS') ? plain.announcedAddress : onLan;
  if (!address) {
    throw new OperatorError(
      '--lan found no address on a local network. Connect to one, or set TUTTI_HOST to the address to use.',
    );
  }
  return {
    ...plain,
    host,
    announcedAddress: address,
    publicUrl: isSet('TUTTI_PUBLIC_URL')
      ? plain.publicUrl
      : new URL(localUrl(address, plain.port, 'https')).origin,
    tls: plain.tls ?? ownCertificateFiles(plain.dataDir),
  };
}
