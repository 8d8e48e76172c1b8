/** The radio's constants, in SI units. */
export interface Radio {
  /** Transmit power p_i, in W. */
  power: number;
  /** Bandwidth per vehicle B_p, in Hz. */
  bandwidth: number;
  /** Noise power σ², in W. */
  noise: number;
  /** Carrier frequency f_carr, in Hz. */
  carrier: number;
  /** Antenna gain A_d. */
  antennaGain: number;
  /** Path loss exponent d_e. */
  pathLossExponent: number;
}

/** The mean power gain A_d (c / 4π f_carr d)^d_e at `distance` metres, taken as at least 1 m. */
export function pathGain(radio: Radio, distance: number): number {
  const ratio = 3e8 / (4 * Math.PI * radio.carrier * Math.max(1, distance));
  return radio.antennaGain * ratio ** radio.pathLossExponent;
}

/** Bits per second, B_p log₂(1 + p h / σ²), at the power gain h (`rate`; h is not squared again). */
export function rate(radio: Radio, gain: number): number {
  return radio.bandwidth * Math.log1p(radio.power * gain / radio.noise) / Math.LN2;
}
