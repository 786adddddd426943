// Every tolerance of the core. Unless it says otherwise, each applies to the scaled program.

/** How far a variable may lie outside its bounds in a relaxation. */
export const PRIMAL_FEASIBILITY: f64 = 1e-7;
/** How far a reduced cost may have the wrong sign. A search for a very small gap lowers it. */
export const DUAL_FEASIBILITY: f64 = 1e-7;
/** Entries of a solved vector below this are rounding noise. */
export const NOISE: f64 = 1e-14;
/** The least entry of the pivot row that may enter the ratio test. */
export const LEAST_PIVOT: f64 = 1e-9;
/** A pivot below this is taken only from a fresh factorisation, and only when no other row will do. */
export const SAFE_PIVOT: f64 = 1e-6;
/** The relative difference between the pivot found by row and by column at which the factors are distrusted. */
export const PIVOT_AGREEMENT: f64 = 1e-7;
/** A basis column with no remaining entry above this depends on the others. */
export const SINGULARITY: f64 = 1e-10;
/** A pivot of the factorisation is at least this share of the largest in its column. */
export const PIVOT_THRESHOLD: f64 = 0.1;
/** Keeps a steepest-edge weight positive in spite of cancellation. */
export const LEAST_WEIGHT: f64 = 1e-4;
/** The relative size of the first cost perturbation against stalling. */
export const PERTURBATION: f64 = 1e-6;
/** In a proof of infeasibility, an entry below this counts as zero against an infinite bound. */
export const RAY_ZERO: f64 = 1e-9;
/** The share of a sum's absolute terms that is set aside for rounding in a proof. */
export const PROOF_ROUNDING: f64 = 1e-14;
/** How far from a whole number a whole variable may lie, in its own steps. */
export const INTEGRALITY: f64 = 1e-6;
/** How far a solution in whole numbers may miss a row, relative to the unscaled bound or to 1. */
export const WHOLE_ROW_FEASIBILITY: f64 = 5e-10;
/** The same, in a program that also has continuous columns. */
export const MIXED_ROW_FEASIBILITY: f64 = 1e-6;
