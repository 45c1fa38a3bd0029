//! A draw needs nothing from the pool. This is a binary of its own, because it blocks the global
//! one. A draw that did wait would wait for ever, so no test here measures time.

#![cfg(feature = "parallel")]

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Barrier, mpsc};
use std::thread;
use std::time::Duration;

use ellipsa::{Batch, Color, Ellipse, Framebuffer};

/// Draws a batch that is worth sharing and a shape in quadrants, and checks the pixels.
fn draw_frames(count: usize) {
    let color = Color::CYAN.with_alpha(90);
    let shapes = (0..6).map(|i| Ellipse::new(200.0, 60.0 * i as f32, 300.0, 250.0).stroke(3.0));
    let large = Ellipse::circle(200.0, 200.0, 150.0).stroke(2.0);
    let mut expected = Framebuffer::new(400, 400).unwrap();
    shapes.clone().chain([large]).for_each(|shape| expected.canvas().draw(shape, color));

    let mut batch: Batch = shapes.map(|shape| (shape, color)).collect();
    for _ in 0..count {
        let mut frame = Framebuffer::new(400, 400).unwrap();
        frame.canvas().draw_batch(&mut batch);
        frame.canvas().draw_quadrants(large, color);
        assert!(frame == expected);
    }
}

/// Turns a deadlock into a failure.
fn must_end(test: impl FnOnce() + Send + 'static) {
    let (done, wait) = mpsc::channel();
    thread::spawn(move || {
        test();
        done.send(())
    });
    wait.recv_timeout(Duration::from_secs(300)).expect("the draws end without a panic");
}

/// Holds this many workers of the current pool until the barrier that it gives is waited on.
fn block_workers(count: usize) -> Arc<Barrier> {
    let barrier = Arc::new(Barrier::new(count + 1));
    for _ in 0..count {
        let barrier = Arc::clone(&barrier);
        rayon::spawn(move || _ = [barrier.wait(), barrier.wait()]);
    }
    barrier.wait();
    barrier
}

fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}

#[test]
fn a_caller_outside_a_blocked_pool_draws_it_all() {
    must_end(|| {
        rayon::ThreadPoolBuilder::new().num_threads(4).build_global().unwrap();
        for blocked in [4, 3, 1, 4] {
            let release = block_workers(blocked);
            draw_frames(3);
            // The thread ends before the job that it left in the queue starts.
            thread::spawn(|| draw_frames(1)).join().unwrap();
            release.wait();
            draw_frames(3);
        }
    });
}

#[test]
fn a_caller_inside_a_blocked_pool_draws_it_all_and_leaves_other_jobs_alone() {
    must_end(|| {
        pool(4).install(|| {
            let release = block_workers(3);
            let started = Arc::new(AtomicUsize::new(0));
            let job = || {
                let started = Arc::clone(&started);
                move || _ = started.fetch_add(1, SeqCst)
            };
            rayon::spawn(job());
            let to_all = job();
            rayon::spawn_broadcast(move |_| to_all());
            draw_frames(3);
            assert_eq!(started.load(SeqCst), 0);
            release.wait();
        });
    });
}

#[test]
fn a_caller_that_has_help_leaves_other_jobs_alone() {
    must_end(|| {
        pool(2).install(|| {
            // The other worker is soon through with its copy, and ours stays in the queue.
            let (caller, ran_here) = (thread::current().id(), Arc::new(AtomicBool::new(false)));
            let mut interrupted = 0;
            for _ in 0..20 {
                let flag = Arc::clone(&ran_here);
                rayon::spawn_broadcast(move |_| {
                    flag.fetch_or(thread::current().id() == caller, SeqCst);
                });
                draw_frames(1);
                interrupted += usize::from(ran_here.swap(false, SeqCst));
            }
            // The system can stop a helper in the instant between its end and rayon's note of it.
            assert!(interrupted <= 1, "{interrupted} of 20 frames ran another job");
        });
    });
}
