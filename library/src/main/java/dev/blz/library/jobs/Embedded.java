package dev.blz.library.jobs;

/**
 * How far a job is with the vectors of its source.
 *
 * @param chunksDone those that have a vector
 * @param chunksEmbedded those that this job gave to the model
 */
public record Embedded(int chunksDone, int chunksTotal, int chunksEmbedded) {}
