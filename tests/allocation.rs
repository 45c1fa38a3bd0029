//! Drawing does not allocate. This is a binary of its own, because it replaces the allocator.

#[allow(dead_code, reason = "only the generators are used here")]
mod support;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use ellipsa::{Batch, Canvas, Color, Framebuffer, Gradient, Line, Simd};
use support::picture::window;
use support::random::{Case, property_cases};
use support::scene::{self, FORMATS, Numbers};

thread_local! {
    /// How often this thread has asked for memory.
    static REQUESTS: Cell<usize> = const { Cell::new(0) };
    /// The bytes that this thread has asked for, less those it has given back.
    static HELD: Cell<usize> = const { Cell::new(0) };
    /// The most bytes that this thread gets at once.
    static LIMIT: Cell<usize> = const { Cell::new(usize::MAX) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every block comes from the system allocator and goes back to it. The thread locals are
// constant-initialised and have no destructor, so using them neither allocates nor panics.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        REQUESTS.set(REQUESTS.get() + 1);
        if layout.size() > LIMIT.get() {
            return std::ptr::null_mut();
        }
        HELD.set(HELD.get().wrapping_add(layout.size()));
        // SAFETY: the caller's promises about the layout are passed on unchanged.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.set(HELD.get().wrapping_sub(layout.size()));
        // SAFETY: `alloc` got this block from the system allocator with this layout.
        unsafe { System.dealloc(block, layout) }
    }
}

/// How often `job` allocates on the calling thread.
fn allocations(job: impl FnOnce()) -> usize {
    let before = REQUESTS.get();
    job();
    REQUESTS.get() - before
}

#[test]
fn the_counter_sees_an_allocation() {
    assert_eq!(allocations(|| drop(black_box(Box::new(1)))), 1);
}

#[test]
fn a_draw_does_not_allocate() {
    let (mut pixels, levels) = (vec![0; 600 * 200], Simd::available().collect::<Vec<_>>());
    for mut case in property_cases() {
        let size = if case.one_in(200) { window(600, 200) } else { window(40, 24) };
        let numbers = case.pick(&[Numbers::Ordinary, Numbers::Extreme]);
        let (shape, paint) = (scene::shape(&mut case, numbers, size), scene::paint(&mut case));
        let (format, level) = (case.pick(&FORMATS), case.pick(&levels));
        let count = allocations(|| {
            let canvas = Canvas::new(&mut pixels, 600, 200).unwrap();
            canvas.with_format(format).with_simd(level).clipped(size).draw(shape, paint);
            shape.for_each_span(size, |span| _ = black_box(span));
            black_box((shape.bounds(), shape.contains(20.0, 12.0)));
        });
        assert_eq!(count, 0);
    }
}

#[test]
fn gradients_and_images_do_not_allocate() {
    let (mut frame, picture) =
        (Framebuffer::new(40, 24).unwrap(), Framebuffer::new(30, 30).unwrap());
    let gradient = Gradient::new([(0.0, Color::RED), (0.4, Color::GREEN), (1.0, Color::BLUE)]);
    for mut case in property_cases() {
        let shape = scene::shape(&mut case, Numbers::Extreme, window(40, 24));
        let paint = case.pick(&[gradient.sweep(1.0, 4.0), gradient.linear(2.0).linear_light()]);
        let stretched =
            picture.image().stretched(scene::rect(&mut case, Numbers::Extreme, window(40, 24)));
        let image = case.pick(&[picture.image(), stretched]);
        let count = allocations(|| {
            frame.canvas().draw(shape, paint);
            frame.canvas().draw_image(shape, image);
        });
        assert_eq!(count, 0);
    }
}

#[test]
fn sprites_do_not_allocate() {
    let mut frame = Framebuffer::new(40, 24).unwrap();
    for mut case in property_cases() {
        let shape = scene::shape(&mut case, Numbers::Extreme, window(40, 24));
        let sprite = support::sprite::Sprite::new(&mut case, Numbers::Extreme, window(40, 24));
        let count = allocations(|| {
            frame.canvas().draw_sprite(sprite.image());
            frame.canvas().draw_image(shape, sprite.image());
        });
        assert_eq!(count, 0);
    }
}

#[test]
fn a_batch_holds_at_most_128_bytes_a_plain_shape() {
    let mut batch = Batch::new();
    // Just past a power of two, a vector that doubles is at its emptiest.
    let before = HELD.get();
    (0..4097).for_each(|_| batch.push(window(1, 1), Color::RED));
    let held = HELD.get().wrapping_sub(before);
    assert!((4097..=128 * 4097).contains(&held), "{held} bytes");
}

/// A frame of a game: each call refills the same batch with `count` shapes and draws it.
fn game(count: usize) -> impl FnMut() + Send {
    let items = scene::scatter(&mut Case::new(1), Numbers::Ordinary, window(400, 300), count);
    let (mut frame, mut batch) = (Framebuffer::new(400, 300).unwrap(), Batch::new());
    move || {
        batch.clear();
        items.iter().for_each(|&(shape, paint)| batch.push(shape, paint));
        frame.canvas().draw_batch(&mut batch);
    }
}

#[cfg(not(feature = "parallel"))]
#[test]
fn a_reused_batch_stops_allocating() {
    let mut frame = game(1000);
    assert!(allocations(&mut frame) > 0);
    assert_eq!(allocations(&mut frame), 0);
}

#[cfg(feature = "parallel")]
#[test]
fn a_reused_batch_stops_allocating() {
    for (threads, count) in [(1, 1000), (2, 5), (2, 1000), (7, 1000)] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let requests = || pool.broadcast(|_| REQUESTS.get()).iter().sum::<usize>();
        let mut frame = game(count);
        let mut round = || {
            let before = requests();
            pool.install(|| (0..3).for_each(|_| frame()));
            requests() - before
        };
        assert!(round() > 0);
        // Rayon allocates when a worker first steals, which may be in any round, but only once.
        assert!((0..=threads).any(|_| round() == 0), "{count} shapes on {threads} threads");
    }
}

/// No other test here uses the global pool.
#[cfg(feature = "parallel")]
#[test]
fn a_blocked_pool_collects_no_jobs() {
    rayon::ThreadPoolBuilder::new().num_threads(2).build_global().unwrap();
    let barrier = std::sync::Arc::new(std::sync::Barrier::new(3));
    let workers = barrier.clone();
    rayon::spawn_broadcast(move |_| _ = [workers.wait(), workers.wait()]);
    barrier.wait();
    let mut frame = game(1000);
    let counts = [(); 3].map(|()| allocations(&mut frame));
    barrier.wait();
    assert_eq!(counts[1..], [0, 0]);
}

#[test]
fn an_unallocatable_framebuffer_is_an_error() {
    let mut frame = Framebuffer::new(2, 1).unwrap();
    frame.pixels_mut().fill(9);
    LIMIT.set(1 << 20);
    let errors = [Framebuffer::new(3000, 2000).err(), frame.resize(3000, 2000).err()];
    LIMIT.set(usize::MAX);
    for error in errors {
        let message = error.expect("an error").to_string();
        assert!(message.contains("3000") && message.contains("2000"), "{message}");
    }
    assert_eq!((frame.width(), frame.height(), frame.pixels()), (2, 1, &[9, 9][..]));
}

#[test]
fn the_queries_do_not_allocate() {
    for mut case in property_cases() {
        let [first, second] =
            [(); 2].map(|()| scene::figure(&mut case, Numbers::Extreme, window(40, 24)).ellipse());
        let (matrix, [x, y]) = (support::generate::matrix(&mut case), second.center());
        let count = allocations(|| {
            black_box((first.overlaps(second), first.push_out(second), first.point_at(x)));
            black_box((first.nearest(x, y), first.distance(x, y)));
            black_box((first.cast([x, y], second), Line::new([y, x], [x, y]).cast(first)));
            _ = black_box(first.clear_of(second));
            _ = black_box(first.fill().transformed(matrix));
        });
        assert_eq!(count, 0);
    }
}
