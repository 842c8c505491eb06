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
 * @property {string[]} changes For a replan, what it kept and how much it changed.
 * @property {ChangeRow[]} changeRows What differs from the plan that this one replaces, with what matters most at the top.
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
 * @property {string[]} detailNames The headings of the user's own columns.
 * @property {ListPeriod[]} periods The days and shifts for which there are load lists.
 * @property {ListPeriod} [chosenPeriod] The period that the user named for the load lists.
 */

/** @typedef {{ rank: string, change: string, jobs: string, before: string, after: string, load?: number }} ChangeRow */

/** @typedef {{ name: string, from: number, to: number }} ListPeriod */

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
 * @property {number} [number] What the floor calls it. Absent while the user tries out pins.
 * @property {boolean} [finished] It had ended by the time of the replan.
 * @property {string[]} [sizes] The size of each member, such as "333 kg".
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

/**
 * @typedef {object} ReportJob
 * @property {string} id
 * @property {number} release
 * @property {number} [due]
 * @property {number} finish
 * @property {number} [quantity]
 * @property {number[]} [steps] The numbers of its steps as they were typed, unless they simply count from 1.
 */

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
 * @property {string[]} [details] Its text under each of the model's detail names.
 * @property {string} startText
 * @property {string} finishText
 * @property {string} [dueText]
 * @property {string} [latenessText]
 * @property {string} [alone] Says so if it is proved that no plan has it on time.
 * @property {{ cause: string, time: number, amount: string, text: string }[]} holdUps
 */

export {};
