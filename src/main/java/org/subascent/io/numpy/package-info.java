/** Reads matrices from NumPy's .npy files and SciPy's .npz archives. It knows nothing of what they stand for. */
@NullMarked
package org.subascent.io.numpy;

import org.jspecify.annotations.NullMarked;
