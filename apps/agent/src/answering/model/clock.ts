/** Tools want the ISO form, and people the weekday. It holds all day, so it can be cached. */
export function dateLine(now: Date, timeZone: string): string {
  const spoken = now.toLocaleDateString('en-GB', { dateStyle: 'full', timeZone });
  const iso = now.toLocaleDateString('sv-SE', { timeZone });
  return `Today is ${spoken} (${iso}) in your time zone, ${timeZone}.`;
}

export function timeLine(now: Date, timeZone: string): string {
  const time = now.toLocaleTimeString('en-GB', {
    hour: '2-digit',
    minute: '2-digit',
    timeZoneName: 'longOffset',
    timeZone,
  });
  return `[The time is ${time}]`;
}
