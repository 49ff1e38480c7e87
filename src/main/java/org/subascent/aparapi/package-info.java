/** Objectives whose gains are written in Java and run on an OpenCL device. Needs the optional dependency Aparapi. */
@NullMarked
package org.subascent.aparapi;

import org.jspecify.annotations.NullMarked;
