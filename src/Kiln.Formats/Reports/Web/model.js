// The types of the report model, as ReportModel.cs writes it. A value that is null there is left out here. Times are the problem's own.

/**
 * @typedef {object} ReportModel
 * @property {string} headline
 * @property {string} period
 * @property {string} goal
 * @property {string} verdict
 * @property {string[]} reasons Why there is no plan.
 * @property {string[]} warnings
 * @property {string[]} notes
 * @property {string[]} changes What differs from the plan that this one replaces.
 * @property {string[]} shortLoads A sentence for each load that holds less than its minimum.
 * @property {Clock} [clock] Absent if the problem has no dates.
 * @property {number} from When the first setup or batch starts.
 * @property {number} to When the last batch ends.
 * @property {number} [now] The time of a replan.
 * @property {number} tick Every time in the problem is a multiple of this.
 * @property {Figure[]} figures
 * @property {FamilyLook[]} families
 * @property {ReportLane[]} lanes
 * @property {ReportStrip[]} strips
 * @property {ReportJob[]} jobs
 * @property {Order[]} orders
 */

/**
 * @typedef {object} Clock
 * @property {number} origin Time 0, in milliseconds since 1970 UTC.
 * @property {number} unit The milliseconds in one unit of time.
 * @property {{ from: number, minutes: number }[]} offsets The zone's offset from UTC at time 0, and each change of it.
 */

/** @typedef {{ name: string, value: string, alarming: boolean }} Figure */

/** @typedef {{ name?: string, colour: string, tint: string, pale: string, dashes: number[] }} FamilyLook */

/** @typedef {{ from: number, to: number }} Stretch */

/**
 * A machine.
 * @typedef {object} ReportLane
 * @property {string} name
 * @property {string} [capacity]
 * @property {Stretch[]} closed
 * @property {Stretch[]} unstaffed
 * @property {ReportBatch[]} batches
 * @property {boolean} [pauses] Its loads and setups stop in its closed stretches, and resume.
 * @property {boolean} [holds] A load may stay after its work is done.
 */

/**
 * A row under the machines. Its steps rise in time, and each lasts until the next.
 * @typedef {{ name: string, kind: 'Resource' | 'Price', steps: StripStep[] }} ReportStrip
 */

/** @typedef {{ from: number, level: number, supply?: number }} StripStep How much is in use and how much there is; or the price. */

/**
 * @typedef {object} ReportBatch
 * @property {number} start
 * @property {number} end
 * @property {number} family An index into the model's families.
 * @property {{ job: number, step: number }[]} members A job is an index into the model's jobs; steps count from 1.
 * @property {number} [setup] How long the setup before it takes, without pauses.
 * @property {number} setupStart When that setup begins; the load's own start if there is none.
 * @property {'Heating' | 'Cooling'} [ramp] Set if the change of temperature decides how long the setup takes.
 * @property {number} [paused] How long it stands still because the machine is closed.
 * @property {number} [workEnd] When its work is done, if the machine holds it from then until its end.
 * @property {number} [setPoint]
 * @property {string} [shortfall] What it lacks of its minimum load, such as "120 kg".
 * @property {number} [cost] What it costs to run.
 * @property {number} [fill] From 0 to 1; absent on a machine without a capacity.
 * @property {string} [load] For example "400 of 900 kg".
 * @property {boolean} [pinned]
 */

/** @typedef {{ id: string, release: number, due?: number, finish: number }} ReportJob */

/**
 * @typedef {object} Order
 * @property {string} id
 * @property {number[]} jobs Its lots, as indexes into the model's jobs.
 * @property {number} [quantity]
 * @property {string} [split] The pieces in each lot, such as "60 + 45 + 45", if the search chose to split it.
 * @property {number} start
 * @property {number} finish
 * @property {number} [due]
 * @property {number} [lateness] Negative when early.
 * @property {string} startText
 * @property {string} finishText
 * @property {string} [dueText]
 * @property {string} [latenessText]
 * @property {string} [alone] Says so if it is proved that no plan has it on time.
 * @property {{ cause: string, time: number, amount: string, text: string }[]} holdUps
 */

export {};
