/** Compares what OpenAL Soft puts out for the real engine with the decoder's samples. */
package dev.lapwing.jme;
