//! `Ellipse::cast` against slow searches, and in the loops that games run it in.

use ellipsa::{Ellipse, Hit, Line};
use glam::{Vec2, vec2};

use crate::support::bodies::{Bodies, curve, last_bits, reach, size};
use crate::support::oracle::plane::Point;
use crate::support::oracle::search::{Moves, gap};
use crate::support::picture::window;
use crate::support::random::{oracle_cases, property_cases};
use crate::support::scene::{self, Numbers};

fn moved(ellipse: Ellipse, motion: impl Into<[f32; 2]>, time: f32) -> Ellipse {
    let [dx, dy] = motion.into();
    ellipse.translated(time * dx, time * dy)
}

/// The greatest depth up to a time. Along a straight path it has one peak.
fn deepest(moves: &Moves, motion: Point, until: f64) -> f64 {
    let (mut low, mut high) = (0.0, until);
    while (high - low) * motion.length() > 1e-4 {
        let [early, late] = [0.49, 0.51].map(|share| low + share * (high - low));
        if moves.depth(motion * early) < moves.depth(motion * late) {
            low = early;
        } else {
            high = late;
        }
    }
    moves.depth(motion * low)
}

#[test]
fn a_cast_stops_where_the_sum_of_two_polygons_is_first_touched() {
    let mut counts = [0; 3];
    for mut case in oracle_cases(4) {
        let (moving, motion, fixed) = Bodies::new(&mut case).encounter(&mut case);
        let (hit, moves) = (moving.cast(motion, fixed), Moves::new(curve(moving), curve(fixed)));
        case.note(format_args!("{hit:?}"));
        let allowed = 2e-6 * size([moving, fixed]) + last_bits(&[moving.center(), fixed.center()]);
        let motion = Point::from(motion);
        let depth_at = |time: f64| moves.depth(motion * time);

        if moving.overlaps(fixed) {
            // Depth is concave in time, so it cannot fall and then rise.
            let time = hit.map(Hit::time);
            let rises = deepest(&moves, motion, 1.0) > depth_at(0.0) + allowed;
            assert!(time == Some(0.0) || (time.is_none() && !rises));
            if let Some(normal) = hit.map(|hit| Point::from(hit.normal())) {
                let along = reach(curve(fixed), normal) + reach(curve(moving), normal * -1.0);
                assert!((along - depth_at(0.0)).abs() <= allowed, "not the shortest way out");
                assert!(motion.dot(normal) < 0.0);
            }
            counts[0] += 1;
        } else {
            let time = hit.map_or(1.0, |hit| hit.time().into());
            assert!(deepest(&moves, motion, time) <= allowed, "it touches earlier");
            assert!(hit.is_none() || depth_at(time) >= -allowed, "{} apart", -depth_at(time));
            counts[1 + usize::from(hit.is_some())] += 1;
        }
    }
    println!("casts that overlap at the start, miss and hit: {counts:?}");
}

#[test]
fn a_cast_agrees_with_small_steps() {
    const STEPS: u16 = 2000;
    for mut case in oracle_cases(10) {
        let (moving, motion, fixed) = Bodies::new(&mut case).encounter(&mut case);
        let time = moving.cast(motion, fixed).map(Hit::time);
        // Any touch may be one of rounding, so the steps look for more than that.
        let allowed = last_bits(&[moving.center(), fixed.center()]);
        let is_in = |time: &f32| {
            let push = moved(moving, motion, *time).push_out(fixed);
            push.is_some_and(|push| Point::from(push).length() > allowed)
        };
        let first = (0..=STEPS).map(|step| f32::from(step) / f32::from(STEPS)).find(is_in);
        if let Some(first) = first.filter(|_| !moving.overlaps(fixed)) {
            assert!(time.is_some_and(|time| time < first), "{time:?}, but in at {first}");
        }
    }
}

#[test]
fn the_point_is_on_both_curves_and_the_normal_parts_them() {
    for mut case in oracle_cases(10) {
        let (moving, motion, fixed) = Bodies::new(&mut case).encounter(&mut case);
        let Some(hit) = moving.cast(motion, fixed) else { continue };
        case.note(format_args!("{hit:?}"));
        let (point, normal) = (Point::from(hit.point()), Point::from(hit.normal()));
        let allowed = 2e-6 * size([moving, fixed]) + last_bits(&[moving.center(), fixed.center()]);
        assert!((normal.length() - 1.0).abs() < 1e-6);
        assert!(gap(curve(fixed), point) <= allowed);
        assert!((reach(curve(fixed), normal) - point.dot(normal)).abs() <= 2.0 * allowed);
        if !moving.overlaps(fixed) {
            let there = curve(moved(moving, motion, hit.time()));
            assert!((reach(there, normal * -1.0) + point.dot(normal)).abs() <= 2.0 * allowed);
            // At a shallow angle, a last bit of room is a longer way back along the path.
            let steepness = -Point::from(motion).unit().dot(normal);
            assert!(gap(there, point) * steepness <= 2.0 * allowed);
        }
    }
}

#[test]
fn a_body_that_starts_apart_stays_apart() {
    for mut case in property_cases() {
        let (mut moving, motion, fixed) = Bodies::new(&mut case).encounter(&mut case);
        moving = moving.clear_of(fixed);
        // The second cast starts a last bit away.
        for _ in 0..2 {
            let hit = moving.cast(motion, fixed);
            case.note(format_args!("{moving:?}: {hit:?}"));
            moving = moved(moving, motion, hit.map_or(1.0, Hit::time));
            if let Some(push) = moving.push_out(fixed) {
                let allowed = last_bits(&[moving.center(), motion]);
                assert!(hit.is_none() && Point::from(push).length() <= allowed, "{push:?}");
                break;
            }
        }
    }
}

#[test]
fn nothing_passes_through_a_wall_however_thin_or_fast() {
    for mut case in property_cases() {
        let bodies = Bodies::new(&mut case);
        let wall = Ellipse::at(bodies.point(&mut case, 1000), [case.pick(&[5e3, 1e6]), 0.0]);
        let wall = wall.rotated(bodies.angle(&mut case));
        let (along, height) = (Vec2::from_angle(wall.angle()), 61.0 + case.magnitude(1.0..500.0));
        let start = Vec2::from(wall.center()) + height * along.perp();
        let mut body = bodies.ellipse(&mut case, start.into());
        // Steps that end within a last bit of the wall, where rounding could take a point across.
        let share = case.pick(&[1.0, 0.5, 0.25, 3.0, 1e6, 1e30]);
        let motion = share * height * (case.uniform(-5.0..5.0) * along - along.perp());
        case.note(format_args!("{body:?} by {motion} against {wall:?}"));
        let mut last = None;
        for _ in 0..6 {
            last = body.cast(motion, wall);
            body = moved(body, motion, last.map_or(1.0, Hit::time));
            assert!(curve(wall).to_own(body.center().into()).y > 0.0 && !body.overlaps(wall));
        }
        assert!(
            Vec2::from(last.expect("it is at the wall").normal()).distance(along.perp()) < 1e-4
        );
    }
}

#[test]
fn a_fast_ball_bounces_off_the_rock_from_every_start() {
    let rock = Ellipse::new(100.0, 0.0, 40.0, 15.0).rotated(1.2);
    for start in 0..600 {
        let mut ball = Ellipse::circle(start as f32 * -0.1, 0.0, 5.0);
        let mut step = vec2(60.0, 0.0);
        for _ in 0..6 {
            let hit = ball.cast(step, rock);
            ball = moved(ball, step, hit.map_or(1.0, Hit::time));
            step = hit.map_or(step, |hit| step.reflect(hit.normal().into()));
            assert!(!ball.overlaps(rock));
        }
        assert!(step.x < 0.0 && ball.center()[0] < 0.0, "{ball:?} from start {start}");
    }
}

/// Moves a body as far as the walls let it, and along them for the rest.
fn slide(mut body: Ellipse, mut motion: Vec2, walls: &[Ellipse]) -> Ellipse {
    for _ in 0..4 {
        let hits = walls.iter().filter_map(|&wall| body.cast(motion, wall));
        let Some(hit) = hits.min_by(|a, b| a.time().total_cmp(&b.time())) else {
            return moved(body, motion, 1.0);
        };
        body = moved(body, motion, hit.time());
        motion = ((1.0 - hit.time()) * motion).reject_from_normalized(hit.normal().into());
    }
    body
}

#[test]
fn a_body_rests_on_a_wall_and_slides_along_it_without_sinking_or_sticking() {
    const STEPS: u16 = 400;
    for mut case in oracle_cases(3) {
        let bodies = Bodies::new(&mut case);
        let wall = Ellipse::at(bodies.point(&mut case, 1000), [3000.0, 0.0]);
        let wall = wall.rotated(bodies.angle(&mut case));
        let (along, radius) =
            (Vec2::from_angle(wall.angle()), case.pick(&[0.0, 0.5, 5.0, 8.0, 30.0]));
        // From a little above it, or set down on it.
        let start = Vec2::from(wall.center())
            + f32::max(radius + case.pick(&[0.0, 1.0]), 0.5) * along.perp();
        let mut ball = Ellipse::at(start, [radius; 2]).clear_of(wall);
        let (speed, weight) =
            (case.pick(&[0.0, 0.02, 0.25, -1.0, 7.0]), case.pick(&[0.01, 0.5, 20.0]));
        case.note(format_args!("{ball:?} at {speed} under {weight} on {wall:?}"));

        let allowed = last_bits(&[wall.center(), [3000.0; 2]]);
        // The manual's limit: within a degree of level or diagonal, a step may not follow the slope.
        let off = |turns: f32| (turns * wall.angle()).sin().abs() / turns;
        let is_nearly_level = off(4.0) < 1.0 / 64.0 && off(2.0) > 1e-6;
        for step in 0..STEPS {
            let before = Vec2::from(ball.center());
            ball = slide(ball, speed * along - weight * along.perp(), &[wall]);
            if is_nearly_level {
                ball = ball.clear_of(wall);
            }
            let height = curve(wall).to_own(ball.center().into()).y - f64::from(radius);
            let gone = (Vec2::from(ball.center()) - before).dot(along);
            assert!(height >= -allowed, "{height} high at step {step}");
            assert!(step < 110 || height <= allowed, "{height} high at step {step}");
            // Elsewhere, the last 64 bits of a step may be lost.
            let lost = f64::from((gone - speed).abs());
            assert!(is_nearly_level || lost <= 16.0 * allowed, "{gone} on at step {step}");
        }
        // Neither limit lets it stick, even at the slowest speed.
        let pace = (Vec2::from(ball.center()) - start).dot(along) / f32::from(STEPS);
        assert!((pace - speed).abs() <= 0.5 * speed.abs() + 1e-4, "{pace} a step");
    }
}

#[test]
fn a_point_slides_along_a_wall_that_its_angle_tilts_by_a_last_bit() {
    let wall = Ellipse::new(0.0, -620.5, 3000.0, 0.0).rotated(std::f32::consts::FRAC_PI_2);
    let (mut dot, along) = (Ellipse::circle(-1.0, -620.5, 0.0), Vec2::from_angle(wall.angle()));
    for _ in 0..400 {
        dot = slide(dot, 7.0 * along - 0.5 * along.perp(), &[wall]);
    }
    assert!(Vec2::from(dot.center()).distance(vec2(0.0, 2179.5)) < 0.1, "{dot:?}");
}

#[test]
fn a_ball_rolls_over_the_joint_of_two_floors() {
    let floor = |x: f32| Ellipse::from(Line::new([x, 100.0], [x + 50.0, 100.0]));
    for (height, weight) in [(95.0, 0.0), (95.0, 0.5), (90.0, 0.5)] {
        let mut ball = Ellipse::circle(0.0, height, 5.0);
        for _ in 0..30 {
            ball = slide(ball, vec2(3.0, weight), &[floor(0.0), floor(50.0)]);
        }
        assert!(Vec2::from(ball.center()).distance(vec2(90.0, 95.0)) < 1e-3, "{ball:?}");
    }
}

#[test]
fn touches_that_can_be_worked_out_by_hand() {
    let ball = |x, y| Ellipse::circle(x, y, 5.0);
    let (dot, rod) = (Ellipse::circle(0.0, 0.0, 0.0), Ellipse::new(0.0, 0.0, 5.0, 0.0));
    let post = Ellipse::new(20.0, 0.0, 0.0, 5.0);
    for (moving, fixed, time, point, normal) in [
        (ball(0.0, 0.0), ball(30.0, 0.0), 0.5, [25.0, 0.0], [-1.0, 0.0]),
        (ball(0.0, 0.0), ball(28.0, 6.0), 0.5, [24.0, 3.0], [-0.8, -0.6]),
        // At the very end, and only grazing.
        (ball(0.0, 0.0), ball(50.0, 0.0), 1.0, [45.0, 0.0], [-1.0, 0.0]),
        (ball(0.0, 0.0), ball(20.0, 10.0), 0.5, [20.0, 5.0], [0.0, -1.0]),
        (ball(0.0, 8.0), post, 0.4, [20.0, 5.0], [-0.8, 0.6]),
        (dot, dot.translated(10.0, 0.0), 0.25, [10.0, 0.0], [-1.0, 0.0]),
        (dot, rod.translated(15.0, 0.0), 0.25, [10.0, 0.0], [-1.0, 0.0]),
        (rod, rod.translated(30.0, 0.0), 0.5, [25.0, 0.0], [-1.0, 0.0]),
        (rod.translated(0.0, 2.0), post, 0.375, [20.0, 2.0], [-1.0, 0.0]),
    ] {
        let hit = moving.cast([40.0, 0.0], fixed).expect("they touch");
        let error = Vec2::from(hit.point()).distance(point.into())
            + Vec2::from(hit.normal()).distance(normal.into());
        assert!(error < 1e-4 && (time - 2e-4..time).contains(&hit.time()), "{moving:?}: {hit:?}");
        assert!(!moved(moving, [40.0, 0.0], hit.time()).overlaps(fixed));
    }
    assert_eq!(ball(0.0, 0.0).cast([40.0, 0.0], ball(50.001, 0.0)), None);
    assert_eq!(ball(0.0, 0.0).cast([40.0, 0.0], ball(20.0, 10.001)), None);
}

#[test]
fn from_an_overlap_only_going_deeper_is_a_hit() {
    let (ball, egg) = (Ellipse::circle(0.0, 0.0, 5.0), Ellipse::new(0.0, 0.0, 20.0, 10.0));
    for height in [15.0, 12.0, 1.0] {
        let cast = |motion: [f32; 2]| ball.translated(0.0, height).cast(motion, egg);
        let hit = cast([0.0, -0.001]).expect("it goes deeper");
        assert_eq!((hit.time(), hit.point(), hit.normal()), (0.0, [0.0, 10.0], [0.0, 1.0]));
        assert_eq!([[0.0, 9.0], [9.0, 0.0], [-9.0, 0.0], [0.0, 0.0]].map(cast), [None; 4]);
    }
    // From the very middle, every way leads out.
    for motion in [[1.0, 0.0], [0.0, 1.0], [0.0, -1.0], [-9.0, 1.0], [9.0, -1.0]] {
        assert_eq!([ball.cast(motion, egg), ball.cast(motion, ball)], [None; 2]);
    }
}

#[test]
fn any_numbers_give_a_sound_hit_or_none() {
    for mut case in property_cases() {
        let [moving, fixed] =
            [(); 2].map(|()| scene::figure(&mut case, Numbers::Extreme, window(24, 24)).ellipse());
        let motion = [(); 2].map(|()| match case.one_in(3) {
            true => scene::extreme_float(&mut case),
            false => case.uniform(-300.0..300.0),
        });
        case.note(format_args!("{moving:?} by {motion:?} against {fixed:?}"));
        let Some(hit) = moving.cast(motion, fixed) else { continue };
        assert!(moving.validate().is_ok() && fixed.validate().is_ok());
        assert!(Vec2::from(motion).is_finite() && !Vec2::from(hit.point()).is_nan(), "{hit:?}");
        assert!((0.0..=1.0).contains(&hit.time()) && Vec2::from(hit.normal()).is_normalized());
        assert!(moving.overlaps(fixed) || !moved(moving, motion, hit.time()).overlaps(fixed));
    }
}
