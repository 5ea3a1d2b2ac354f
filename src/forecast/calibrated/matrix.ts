/** Small dense symmetric matrices, stored by rows in one array. */

/** Over the length of `a`. Four sums run side by side in the processor. */
export function dot(a: Float64Array, b: Float64Array): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let i = 0;
  for (const end = a.length - 3; i < end; i += 4) {
    first += a[i]! * b[i]!;
    second += a[i + 1]! * b[i + 1]!;
    third += a[i + 2]! * b[i + 2]!;
    fourth += a[i + 3]! * b[i + 3]!;
  }
  for (; i < a.length; i++) first += a[i]! * b[i]!;
  return first + second + third + fourth;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i]!;
  return total;
}

export function addScaled(target: Float64Array, scale: number, values: ArrayLike<number>): void {
  for (let i = 0; i < target.length; i++) target[i]! += scale * values[i]!;
}

/** The lower factor L of a positive definite matrix L·Lᵀ. Only the matrix's lower triangle is read. */
export function cholesky(matrix: Float64Array, size: number): Float64Array {
  const lower = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j]!;
      for (let k = 0; k < j; k++) rest -= lower[i * size + k]! * lower[j * size + k]!;
      lower[i * size + j] = i === j ? Math.sqrt(Math.max(rest, 1e-14)) : rest / lower[j * size + j]!;
    }
  }
  return lower;
}

export function logDeterminant(lower: Float64Array, size: number): number {
  let total = 0;
  for (let i = 0; i < size; i++) total += 2 * Math.log(lower[i * size + i]!);
  return total;
}

/** Solves L·Lᵀ·x = b. */
export function solveFactored(lower: Float64Array, b: ArrayLike<number>): Float64Array {
  const size = b.length;
  const x = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let rest = b[i]!;
    for (let k = 0; k < i; k++) rest -= lower[i * size + k]! * x[k]!;
    x[i] = rest / lower[i * size + i]!;
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) x[i]! -= lower[k * size + i]! * x[k]!;
    x[i]! /= lower[i * size + i]!;
  }
  return x;
}

export function trace(matrix: Float64Array, size: number): number {
  let total = 0;
  for (let i = 0; i < size; i++) total += matrix[i * size + i]!;
  return total;
}

/** Scaled to sum to 1, unless they are all zero. */
export function normalised(values: Float64Array): Float64Array {
  const total = sum(values) || 1;
  return values.map((value) => value / total);
}

export function diagonal(values: Float64Array): Float64Array {
  const matrix = new Float64Array(values.length ** 2);
  values.forEach((value, i) => (matrix[i * values.length + i] = value));
  return matrix;
}

/** The covariance of errors whose part along a unit vector is multiplied by a factor. */
export function scaledAlong(covariance: Float64Array, direction: Float64Array, factor: number): Float64Array {
  const size = direction.length;
  const change = factor - 1;
  const crossed = direction.map((_, i) => dot(direction, covariance.subarray(i * size)));
  const along = dot(direction, crossed);
  const scaled = covariance.slice();
  for (let i = 0; i < size; i++) {
    const a = change * direction[i]!;
    for (let j = 0; j < size; j++)
      scaled[i * size + j]! += a * crossed[j]! + change * direction[j]! * (crossed[i]! + a * along);
  }
  return scaled;
}
