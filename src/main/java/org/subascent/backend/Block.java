package org.subascent.backend;

/**
 * One of {@code count} blocks that share out the items, differently for each seed. Every run of {@code count} items in
 * a row has one in each block, so neighbours seldom move together. {@code item_at} in state.cl does the same.
 */
public record Block(int seed, int index, int count) {
    public static final Block ALL = new Block(0, 0, 1);

    /** How many positions the block has among this many items. */
    public int positions(int itemCount) {
        return (itemCount + count - 1) / count;
    }

    public boolean contains(int item) {
        return count == 1 || itemAt(item >> Integer.numberOfTrailingZeros(count)) == item;
    }

    /** The item at a position; at the last it may lie past the end. The count must be a power of two. */
    public int itemAt(int position) {
        int hash = (position + 0x632BE5AB * seed) * 0x9E3779B1;
        hash = (hash ^ (hash >>> 15)) * 0x85EBCA6B;
        return position * count + (((hash >>> 13) + index) & (count - 1));
    }
}
