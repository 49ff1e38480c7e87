/** Internal: the back end that runs the kernels of the opencl folder, through JOCL. */
@NullMarked
package org.subascent.backend.opencl;

import org.jspecify.annotations.NullMarked;
