/** "2.6 s", "6 min 35 s" or "23 h 4 min". */
export function duration(seconds: number): string {
  const whole = Math.round(seconds);
  if (seconds > 0 && whole < 10) return `${seconds.toFixed(1)} s`;
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor(whole / 60) % 60} min`;
}

export const amount = (value: number | null | undefined, unit: string, decimals = 0): string =>
  value == null
    ? "–"
    : `${value.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals })} ${unit}`.trim();

export const counted = (count: number, noun: string): string => amount(count, count === 1 ? noun : `${noun}s`);
