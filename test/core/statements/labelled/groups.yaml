# These examples were written for this project and are model-labelled.
- name: scribbles and minutes of an allotment meeting
  kind: overlap
  notes:
    - path: Inbox/tues eve.md
      text: |
        allotment mtg, scout hut, 14 of us

        - rent going up to £48 a plot from Jan (water bill doubled!)
        - Marjorie stepping down as treasurer, Devraj will do it
        - skip coming 12 April, no tyres or paint
        - gate code changing after the shed break-ins
        - bonfires only Nov to Feb now, neighbours complained
        - waiting list 23 people, so empty plots get split in half

        Ask Colin if I can borrow his rotavator. Bring own mug next time.
    - path: Community/Fenwick Lane AGM minutes.md
      text: |
        # Fenwick Lane Allotments: annual meeting

        Fourteen members met at the scout hut.

        ## Finance

        Because water charges have doubled, the annual rent will rise to £52 per plot in January. Devraj Anand was elected treasurer in place of Marjorie Tull, who was thanked for her service.

        ## Site

        A skip will be delivered on 12 April; tyres and paint are not accepted. Following thefts from sheds, the gate will get a new code. Bonfires are restricted to November through February. Vacant plots will be halved, as 23 people are waiting.
  conflicts:
    - the annual rent will rise to £52 per plot
- name: medication of two cats
  kind: siblings
  notes:
    - path: Pets/Biscuit meds.md
      text: |
        ---
        tags: [pets, health]
        ---
        # Biscuit

        Ginger tom, 13 years old, 4.1 kg at the last visit. Diagnosed with an overactive thyroid in March.

        ## Medication

        - Thiamazole 2.5 mg twice a day
        - Hide the tablet in a bit of tuna
        - Never double up after a missed dose

        ## Vet

        Dr Ferrand at Millbrook Vets. Next blood test on 9 June. Call the surgery if he stops eating for more than a day. Repeat prescriptions need two working days.
    - path: Pets/Olive meds.md
      text: |
        ---
        tags: [pets, health]
        ---
        # Olive

        Grey tabby, 9 years old, 5.3 kg at the last visit. Diagnosed with arthritis in the hips in May.

        ## Medication

        - Meloxicam 0.25 mg once a day
        - Squirt it on her wet food
        - Never double up after a missed dose

        ## Vet

        Dr Ferrand at Millbrook Vets. Next blood test on 21 August. Call the surgery if she stops eating for more than a day. Repeat prescriptions need two working days.
- name: wedding plan with changed figures
  kind: versions
  notes:
    - path: Wedding/Plan.md
      text: |
        # Our wedding

        The ceremony is on 6 September at Harrowgate Barn and starts at 2 pm. We are expecting 80 guests. The total budget is £14,000.

        ## Suppliers

        - Photographer: Ines Calloway
        - Catering by Two Spoons, buffet with a vegan table
        - Flowers from the Saturday market, arranged by Mum
        - The band plays until 11 pm

        ## To do

        - [x] Pay the venue deposit
        - [ ] Send the invitations
        - [ ] Book a minibus from the station
    - path: Wedding/Plan after talking to parents.md
      text: |
        # Our wedding

        The ceremony is on 6 September at Harrowgate Barn and starts at 2 pm. We are expecting 96 guests. The total budget is £16,500.

        ## Suppliers

        - Photographer: Robert Quill
        - Catering by Two Spoons, buffet with a vegan table
        - Flowers from the Saturday market, arranged by Mum
        - The band plays until 11 pm

        ## To do

        - [x] Pay the venue deposit
        - [x] Send the invitations
        - [ ] Book a minibus from the station
        - [ ] Ask the barn about high chairs
  conflicts:
    - We are expecting 96 guests
    - The total budget is £16,500
    - "Photographer: Robert Quill"
- name: two leases with long identical boilerplate (hard)
  kind: siblings
  notes:
    - path: Documents/Lease 1.md
      text: |
        # Tenancy agreement

        Property: 18 Alder Row, ground floor. Tenant: Nuala Prescott. The rent is £875 per month. The term begins on 1 March 2023.

        ## Terms

        The tenant shall pay the rent in advance on the first day of each month. The tenant shall keep the interior clean and in good condition. The landlord is responsible for the roof, drains and heating. No part of the property may be sublet without written consent. The landlord may enter for inspection after giving 24 hours' notice. The deposit is held in a protected scheme and returned within ten days of departure. Either party may end this agreement with two months' written notice.
    - path: Documents/Lease 2.md
      text: |
        # Tenancy agreement

        Property: 4 Quarry Close, flat C. Tenant: Idris Bamford. The rent is £1,040 per month. The term begins on 1 August 2023.

        ## Terms

        The tenant shall pay the rent in advance on the first day of each month. The tenant shall keep the interior clean and in good condition. The landlord is responsible for the roof, drains and heating. No part of the property may be sublet without written consent. The landlord may enter for inspection after giving 24 hours' notice. The deposit is held in a protected scheme and returned within ten days of departure. Either party may end this agreement with two months' written notice.
- name: chat answer and own notes on a sourdough starter
  kind: overlap
  notes:
    - path: Clippings/How do I revive a neglected starter.md
      text: |
        A starter that has been forgotten in the fridge can usually be saved.

        1. **Pour off the liquid.** The grey layer is alcohol and is harmless.
        2. **Keep 25 g** and discard the remainder.
        3. **Feed it** with 50 g of rye flour and 50 g of lukewarm water.
        4. **Repeat every 12 hours**, keeping the jar at about 25 °C.

        It is ready for baking when it doubles within six hours. If you see pink streaks or fuzzy mould, throw it away. Let me know if you would like a loaf recipe!
    - path: Kitchen/Rescuing Gerald.md
      text: |
        Gerald sat at the back of the fridge all summer. What works: tip away the grey stuff on top (just alcohol), save 25 g in a clean jar, stir in 50 g each of rye and warm water. Feed him every 24 hours. The airing cupboard is around 25 degrees, which is what he likes. Once he gets to twice the size in six hours I can bake. Anything pink or furry means the bin. Took four days this time.
  conflicts:
    - Feed him every 24 hours
- name: running plan and choosing running shoes
  kind: related
  notes:
    - path: Running/Half marathon plan.md
      text: |
        # Twelve weeks to the Eastmere half

        Three runs a week. Tuesday is intervals on the school track, Thursday an easy 6 km, Sunday the long run. The long run starts at 8 km and grows by one kilometre a week. Every fourth week is lighter. The goal is to finish under two hours ten. Practise taking a gel on anything over 14 km. No hard sessions in the last ten days, and no new shoes on race day.
    - path: Running/Shoe shop visit.md
      text: |
        Had my gait filmed at Stride House. Apparently I roll inward slightly on the left, but not enough to need a support shoe. Tried three pairs on the treadmill. The Kestrel Glide felt best, the Norda pinched at the toes and the carbon ones were silly money. Go half a size up because feet swell on a long run. They should last about 700 km. The shop takes them back within thirty days even if muddy.
- name: two invoices to one client
  kind: siblings
  notes:
    - path: Business/Invoices/INV-0141.md
      text: |
        ---
        type: invoice
        client: Larkspur Dental
        status: paid
        ---
        # Invoice 0141

        Issued 3 February 2025, due 5 March 2025.

        | Item | Hours | Amount |
        | --- | --- | --- |
        | Logo redesign | 12 | €780 |
        | Business cards | 3 | €195 |

        The total is €975. Payment is due within 30 days by bank transfer. Please quote the invoice number as the reference. Late payments carry interest of 2% a month. Thank you for your business.
    - path: Business/Invoices/INV-0156.md
      text: |
        ---
        type: invoice
        client: Larkspur Dental
        status: sent
        ---
        # Invoice 0156

        Issued 2 May 2025, due 1 June 2025.

        | Item | Hours | Amount |
        | --- | --- | --- |
        | Waiting room posters | 6 | €390 |
        | Appointment leaflet | 4 | €260 |

        The total is €650. Payment is due within 30 days by bank transfer. Please quote the invoice number as the reference. Late payments carry interest of 2% a month. Thank you for your business.
- name: sync conflict of a packing list
  kind: copies
  notes:
    - path: Lists/Camping kit.md
      text: |
        # Camping kit

        Everything lives in the two blue crates in the loft, apart from the tent.

        - [ ] Tent, poles and the spare pegs
        - [ ] Three sleeping bags and mats
        - [ ] Stove with a full gas canister
        - [ ] Head torches and batteries
        - [ ] First aid box and tick remover
        - [ ] Washing-up bowl and tea towels

        Freeze two bottles of water the night before for the cool box. Air the tent as soon as we get home.
    - path: Lists/Camping kit (conflicted copy 2025-06-14).md
      text: |
        # Camping kit

        Everything lives in the two blue crates in the loft, apart from the tent.

        - [ ] Tent, poles and the spare pegs
        - [ ] Three sleeping bags and mats
        - [ ] Stove with a full gas canister
        - [x] Head torches and batteries
        - [ ] First aid box and tick remover
        - [ ] Washing-up bowl and tea towels

        Freeze two bottles of water the night before for the cool box. Air the tent as soon as we get home.
  conflicts: []
- name: "German: phone note and plan for a house move"
  kind: overlap
  notes:
    - path: Eingang/Telefonat Frau Oberle.md
      text: |
        Eben mit der Spedition Kranich gesprochen. Sie kommen am 17. Mai um 8 Uhr, drei Leute und ein Lkw. Festpreis 1.350 Euro, Versicherung ist dabei. 40 Kartons bringen sie zwei Wochen vorher vorbei. Um das Halteverbot in der Ulmenstraße müssen wir uns selbst kümmern. Die Küche bauen sie ab, aber nicht wieder auf. Pflanzen nehmen sie nicht mit. Bezahlt wird hinterher per Überweisung. Klang alles sehr vernünftig, heute Abend noch mit Jannik besprechen.
    - path: Wohnen/Umzugsplan.md
      text: |
        # Umzug

        ## Ablauf

        Umzugstag ist der 17. Mai. Die Spedition Kranich kommt um 7 Uhr mit drei Möbelpackern. Der Festpreis beträgt einschließlich Versicherung 1.350 Euro und wird nach dem Umzug überwiesen. Der Abbau der Küche ist enthalten, der Aufbau nicht.

        ## Aufgaben

        - [ ] Halteverbot für die Ulmenstraße beantragen
        - [ ] Lieferung der 40 Kartons Anfang Mai annehmen
        - [ ] Pflanzen im eigenen Auto transportieren
        - [ ] Zählerstände fotografieren
        - [ ] Nachsendeauftrag stellen
  conflicts:
    - Die Spedition Kranich kommt um 7 Uhr
- name: two servers
  kind: siblings
  notes:
    - path: Homelab/heron.md
      text: |
        # heron

        Runs the media library and the photo backup. Sits in the hall cupboard.

        - OS: Debian 12
        - Address: 192.168.4.10
        - Memory: 32 GB
        - Disks: two 8 TB drives, mirrored

        ## Maintenance

        Security updates install automatically every night. Log in with keys only; passwords are disabled. Snapshots run at 02:00 and are kept for 30 days. After a power cut, check that the pool is mounted before starting the containers.
    - path: Homelab/wren.md
      text: |
        # wren

        Runs the home automation and the DNS filter. Sits on the shelf behind the television.

        - OS: Debian 12
        - Address: 192.168.4.11
        - Memory: 8 GB
        - Disks: one 256 GB SSD

        ## Maintenance

        Security updates install automatically every night. Log in with keys only; passwords are disabled. Snapshots run at 03:30 and are kept for 7 days. After a power cut, replug the radio stick before starting the containers.
- name: release procedure under unrelated file names
  kind: versions
  notes:
    - path: Inbox/Untitled 7.md
      text: |
        How we ship the mobile app

        Releases go out every second Tuesday. Cut the release branch from main on the Friday before. Priyanka signs off the test run. Bump the version number and write the changelog by hand. Upload the build to the beta track and leave it there for two days. Start the rollout at 10% of users. Halt if the crash rate passes 1%. Post in the support channel when everybody has the update.
    - path: Engineering/Release runbook.md
      text: |
        # Release runbook

        Releases go out every second Wednesday. Cut the release branch from main on the Friday before. Mateusz signs off the test run. Bump the version number and write the changelog by hand. Upload the build to the beta track and leave it there for two days. Start the rollout at 5% of users. Halt if the crash rate passes 1%. Post in the support channel when everybody has the update.

        Hotfixes skip the beta track but still need a second reviewer.
  conflicts:
    - Releases go out every second Wednesday
    - Mateusz signs off the test run
    - Start the rollout at 5% of users
- name: untitled prose about two different car repairs (hard)
  kind: siblings
  notes:
    - path: Untitled.md
      text: |
        Took the van to Dunmore's this morning because of the grinding noise. Pete says the front pads are down to the metal and the discs are scored, so both need replacing. He quoted £310 including labour and can have it done by Thursday. He also noticed a nail in the spare. I said go ahead. No courtesy car, so I will have to move the Wednesday deliveries. Pay by card on collection, they close at half five.
    - path: Untitled 1.md
      text: |
        Took Mum's hatchback to Dunmore's this afternoon because it would not start twice this week. Pete says the battery is fine but the alternator is barely charging, so it needs replacing. He quoted £265 including labour and can have it done by Monday. I rang her and she said go ahead. She will need a lift to choir on Saturday. Pay by card on collection, and ask for the service book back.
- name: diary entry and plan after a physiotherapy visit
  kind: overlap
  notes:
    - path: Journal/2025-03-11.md
      text: |
        Finally saw the physio, Anouk, about my knee. Nothing is torn, thank goodness; the kneecap is irritated because my hips are weak. No running for four weeks, though I can cycle as much as I like. She wants me doing clamshells and glute bridges every day, three sets of twelve, plus wall sits of thirty seconds. Ice for ten minutes if it flares up. I go back on 8 April. Had soup and an early night.
    - path: Health/Knee rehab.md
      text: |
        # Knee rehab

        Diagnosis (Anouk): irritated kneecap caused by weak hip muscles, no tear.

        ## Daily

        | Exercise | Amount |
        | --- | --- |
        | Clamshells | 3 x 12 |
        | Glute bridges | 3 x 12 |
        | Wall sit | 30 seconds |

        ## Rules

        - No running for six weeks
        - Cycling is allowed without limit
        - When it is sore, apply ice for 10 minutes
        - Stop any exercise that causes sharp pain

        The follow-up appointment is on 8 April.
  conflicts:
    - No running for six weeks
- name: "French: two tart recipes"
  kind: siblings
  notes:
    - path: Recettes/Tarte aux poireaux.md
      text: |
        # Tarte aux poireaux

        Pour 6 personnes.

        - 1 pâte brisée
        - 3 poireaux
        - 3 œufs
        - 20 cl de crème
        - 80 g de comté

        Préchauffer le four à 180 °C. Étaler la pâte dans un moule et la piquer à la fourchette. Faire fondre les poireaux au beurre pendant un quart d'heure. Battre les œufs avec la crème, saler et poivrer. Verser sur la garniture et cuire 35 minutes. Servir avec une salade verte.
    - path: Recettes/Tarte aux mirabelles.md
      text: |
        # Tarte aux mirabelles

        Pour 6 personnes.

        - 1 pâte brisée
        - 600 g de mirabelles
        - 2 œufs
        - 15 cl de crème
        - 60 g de sucre

        Préchauffer le four à 200 °C. Étaler la pâte dans un moule et la piquer à la fourchette. Dénoyauter les fruits et les ranger bien serrés. Battre les œufs avec la crème et le sucre. Verser sur la garniture et cuire 30 minutes. Laisser tiédir avant de démouler.
- name: three notes on one outage
  kind: overlap
  notes:
    - path: Work/scratch.md
      text: |
        checkout down 09:40, pager went off

        - 502s everywhere, db looks fine
        - ahh, cert on the payment gateway expired
        - renewal cron never got moved when we changed hosts in Feb
        - Yusuf renewed by hand, back up 10:25
        - approx 300 orders failed
        - nobody got the expiry warning, it goes to an old mailbox

        need: alert 14 days before expiry, put the cron back, email the customers. Write this up before Friday.
    - path: Work/Incidents/Checkout postmortem.md
      text: |
        # Postmortem

        ## Impact

        Checkout was unavailable from 09:40 to 10:25. About 300 orders failed.

        ## Cause

        The payment gateway's TLS certificate expired. The renewal job was left behind in February's host migration, and warnings were being sent to a mailbox that no one reads. Yusuf restored service with a manual renewal.

        ## Actions

        - [ ] Restore the renewal job
        - [ ] Alert two weeks before a certificate expires
        - [ ] Contact affected customers
    - path: Work/Drafts/Message to Helena.md
      text: |
        Hi Helena,

        Here is the short version for the board. Customers could not pay for 45 minutes that morning because a security certificate ran out. It should have renewed itself, but that task was missed when we moved hosts in February. Yusuf fixed it manually. We are turning automatic renewal back on, adding a warning a fortnight ahead, and writing to everyone whose order failed. About 420 orders failed in all. No card data was exposed at any point.
  conflicts:
    - About 420 orders failed
- name: weekly reports
  kind: siblings
  notes:
    - path: Work/Weekly/2025-W14.md
      text: |
        # Weekly report

        ## Done

        - Closed 31 support tickets
        - Moved the help centre to the new theme
        - Interviewed two candidates for the night shift

        ## Next

        - Rewrite the refund macros
        - Train Signe on billing questions

        ## Numbers

        Median first reply was 3.5 hours. Satisfaction was 91%. The backlog stands at 44 tickets.

        ## Blockers

        Still waiting for legal to approve the new privacy wording. Sent to Oskar on Friday as usual.
    - path: Work/Weekly/2025-W15.md
      text: |
        # Weekly report

        ## Done

        - Closed 38 support tickets
        - Rewrote the refund macros
        - Made an offer for the night shift

        ## Next

        - Plan cover for the Easter weekend
        - Train Signe on billing questions

        ## Numbers

        Median first reply was 2.8 hours. Satisfaction was 89%. The backlog stands at 37 tickets.

        ## Blockers

        Still waiting for legal to approve the new privacy wording. Sent to Oskar on Friday as usual.
- name: "Spanish: instructions for the babysitter"
  kind: versions
  notes:
    - path: Casa/Instrucciones canguro.md
      text: |
        # Para la canguro

        Martina sale del colegio a las 16:30 por la puerta lateral. Merienda fruta y un bocadillo. Es alérgica a las nueces; el autoinyector está en el bolsillo pequeño de la mochila. Puede ver la tele media hora después de los deberes. Los martes tiene natación en el polideportivo. Se acuesta a las 20:30 con la luz del pasillo encendida. La vecina del tercero, Amparo, tiene una copia de las llaves.
    - path: Casa/Curso nuevo.md
      text: |
        # Para la canguro

        Martina sale del colegio a las 17:00 por la puerta lateral. Merienda fruta y un bocadillo. Es alérgica a las nueces; el autoinyector está en el bolsillo pequeño de la mochila. Puede ver la tele media hora después de los deberes. Los jueves tiene natación en el polideportivo. Se acuesta a las 20:30 con la luz del pasillo encendida. La vecina del tercero, Amparo, tiene una copia de las llaves.

        Ya se ducha sola, pero hay que ayudarla con el pelo.
  conflicts:
    - Martina sale del colegio a las 17:00
    - Los jueves tiene natación
- name: two flat viewings
  kind: siblings
  notes:
    - path: Flat hunt/Cooper Street.md
      text: |
        Viewed on Saturday with the agent from Brindle Homes.

        - Rent: 1,150 a month, bills not included
        - Size: 54 m², two bedrooms
        - Third floor, no lift
        - Deposit: five weeks' rent
        - Available from 1 July

        Bright living room facing south and a new kitchen. The second bedroom would only just fit a desk. Some traffic noise with the windows open. Twelve minutes' walk to the station. Cats are allowed.
    - path: Flat hunt/Marsh Gardens.md
      text: |
        Viewed on Saturday with the agent from Brindle Homes.

        - Rent: 1,280 a month, bills not included
        - Size: 63 m², two bedrooms
        - Ground floor with a patio
        - Deposit: five weeks' rent
        - Available from 15 July

        Rather dark living room and an old kitchen. Both bedrooms take a double bed. Very quiet, but I smelled damp in the bathroom. Twenty minutes' walk to the station. Cats are not allowed.
- name: lecture jottings and revision sheet
  kind: overlap
  notes:
    - path: Uni/Bio lecture 6.md
      text: |
        photosynthesis, two stages

        light reactions in thylakoid membranes, split water, give off O2, make ATP + NADPH. Calvin cycle in the stroma, uses those to fix CO2. enzyme = rubisco, slow, sometimes grabs oxygen instead (photorespiration, wasteful). chlorophyll absorbs red + blue, reflects green. limiting factors: light, CO2, temp. C4 plants like maize get round the oxygen problem by concentrating CO2.

        Dr Halloran says this is definitely on the exam, worth 20 marks. Get slides from Tomi.
    - path: Revision/How plants make sugar.md
      text: |
        # How plants make sugar

        **Where is oxygen produced?** In the thylakoids, where light splits water and generates ATP and NADPH.

        **Where is carbon fixed?** In the stroma, by the enzyme rubisco, during the Calvin cycle.

        **What is photorespiration?** The wasteful reaction of rubisco with oxygen. Maize and other C4 plants avoid it by concentrating carbon dioxide.

        **Why are leaves green?** Chlorophyll takes in blue and red light.

        **What limits the rate?** Temperature, light and carbon dioxide.

        The exam question is worth 15 marks.
  conflicts:
    - The exam question is worth 15 marks
- name: same file name in two client folders (hard)
  kind: siblings
  notes:
    - path: Clients/Tidewell/Kickoff.md
      text: |
        # Kickoff

        ## Goal

        Replace the old website with one that staff can edit themselves. Visitors should be able to book a kayak online.

        ## Agreed

        - The budget is $18,000
        - Launch is planned for 1 May
        - Our contact is Rosalind Achebe
        - We hold a check-in every Monday
        - Two rounds of design changes are included

        ## Next steps

        - [ ] Send the statement of work
        - [ ] Get access to the domain and analytics
        - [ ] Collect logos and photos
    - path: Clients/Brackenridge/Kickoff.md
      text: |
        # Kickoff

        ## Goal

        Replace the old website with one that staff can edit themselves. Visitors should be able to request a roofing estimate.

        ## Agreed

        - The budget is $11,500
        - Launch is planned for 20 June
        - Our contact is Walt Dressler
        - We hold a check-in every Thursday
        - Two rounds of design changes are included

        ## Next steps

        - [ ] Send the statement of work
        - [ ] Get access to the domain and analytics
        - [ ] Collect logos and photos
- name: household budget revised
  kind: versions
  notes:
    - path: Money/Monthly budget.md
      text: |
        # Monthly budget

        Both salaries go into the joint account on the 25th.

        | Category | Amount |
        | --- | --- |
        | Mortgage | 1,120 |
        | Groceries | 480 |
        | Energy | 145 |
        | Nursery | 610 |
        | Car | 190 |

        We put 300 into savings each month. Each of us keeps 150 to spend with no questions asked. Anything over 200 gets discussed first. The emergency fund should cover four months. We go through the statements on the first Sunday.
    - path: Money/Monthly budget v2.md
      text: |
        # Monthly budget

        Both salaries go into the joint account on the 25th.

        | Category | Amount |
        | --- | --- |
        | Mortgage | 1,295 |
        | Groceries | 520 |
        | Energy | 145 |
        | Nursery | 610 |
        | Car | 190 |

        We put 125 into savings each month. Each of us keeps 150 to spend with no questions asked. Anything over 200 gets discussed first. The emergency fund should cover four months. We go through the statements on the first Sunday.

        The fixed rate ended, so the gym membership has been cancelled.
  conflicts:
    - 1,295
    - "520"
    - We put 125 into savings each month
- name: "Chinese: chat summary and itinerary for one trip"
  kind: overlap
  notes:
    - path: 收件箱/和小岚聊的.md
      text: |
        刚跟小岚商量好了，十月二号坐高铁去苏州，早上八点十五分发车，玩三天。住平江路旁边的听雨客栈，一晚四百二十元，她已经订好了。第一天下午逛拙政园，门票要提前预约。第二天上午去博物馆，晚上听评弹。最后一天去同里古镇，傍晚回来。每个人预算两千元左右。车票由我来买，别忘了带身份证和雨伞。她不吃辣，找饭馆的时候注意一下。
    - path: 旅行/国庆苏州行程.md
      text: |
        # 国庆苏州三日游

        ## 交通与住宿

        - 10月2日乘高铁出发，8:15开车，我负责购票
        - 住宿：听雨客栈（平江路附近），每晚480元，小岚已预订

        ## 安排

        1. 第一天：下午游览拙政园，需提前预约
        2. 第二天：上午参观博物馆，晚上欣赏评弹
        3. 第三天：同里古镇，傍晚返程

        人均预算约2000元。随身物品：身份证、雨伞、充电宝。回来之前给妈妈买一盒糕点。
  conflicts:
    - 每晚480元
- name: two city trips
  kind: siblings
  notes:
    - path: Travel/Porto.md
      text: |
        ---
        type: trip
        ---
        # Porto, 10 to 13 April

        Flight leaves at 07:20, hand luggage only. Staying at Casa Andorinha, three nights for €285, breakfast included. Take the metro from the airport.

        ## Ideas

        - Walk over the bridge at sunset
        - Tour a port cellar
        - Old tram out to the sea

        ## Before leaving

        - [ ] Check in online
        - [ ] Download the offline map
        - [ ] Leave the key with Bettina
    - path: Travel/Krakow.md
      text: |
        ---
        type: trip
        ---
        # Krakow, 2 to 6 October

        Flight leaves at 11:45, hand luggage only. Staying at Pod Sroka, four nights for €260, breakfast included. Take the train from the airport.

        ## Ideas

        - Climb up to the castle early
        - Tour the salt mine
        - Dumplings in the old quarter

        ## Before leaving

        - [ ] Check in online
        - [ ] Download the offline map
        - [ ] Leave the key with Bettina
- name: growing tomatoes and preserving them
  kind: related
  notes:
    - path: Garden/Tomatoes.md
      text: |
        Sow indoors in mid March on the kitchen windowsill. Pot on when the first true leaves show and bury the stems deep. They go into the greenhouse after the last frost. Pinch out side shoots on the tall kinds every week. Water evenly or the fruit splits, and start feeding once the first truss has set. The plum tomatoes cropped best last year, while the striped ones all got blight. Leave the door open on hot days.
    - path: Kitchen/Tomato glut.md
      text: |
        # What to do with too many tomatoes

        - Roast with garlic and oil for an hour, blend, and freeze flat in bags
        - Halve the cherry ones and dry them overnight in a very low oven
        - Green ones become chutney, which needs a month in the jar
        - Freeze whole; the skins slip off under the tap

        Plum tomatoes make the thickest sauce. Label everything with the date. Aunt Ro will swap eggs for a basketful.
- name: two diary-like accounts of different job interviews, no template (hard)
  kind: siblings
  notes:
    - path: Notes/interview.md
      text: |
        Think it went well. Met the head of finance at Corvane Shipping, a dry man called Lucan, and one of the analysts. They asked about month-end close and how I deal with a missed deadline. The salary is 46k with two days at home. The office is right by the docks, forty minutes on the bus. There will be a second round with a spreadsheet test. They said I would hear by Friday. Must send a thank-you email.
    - path: Notes/interview notes.md
      text: |
        Not sure about this one. Video call with Maribel, who runs accounts at Pellam Foods. She asked about stock valuation and how I deal with a difficult colleague. The salary is 51k but it is five days in the office, out on the ring road, so I would need a car. There is no second round. She said I would hear by the end of the month. Must send a thank-you email and two references.
- name: plumber's visit and a house manual page
  kind: overlap
  notes:
    - path: Inbox/what the plumber said.md
      text: |
        Gethin came about the boiler cutting out. F22 on the display just means low pressure. Should be 1.5 bar when cold. To top up open both little blue taps underneath, slowly, watch the needle, shut them again, then hold reset for three seconds. If I'm doing that more than once a month there's a leak somewhere and I should ring him. Warranty runs to 2029 as long as it's serviced yearly. Charged £60, nice man.
    - path: House/Heating.md
      text: |
        # Heating

        ## Fault F22 (low water pressure)

        1. Find the two blue taps under the boiler.
        2. Open them gently until the gauge shows 1.5 bar with the system cold.
        3. Close both taps.
        4. Press reset for 3 seconds.

        Needing to refill more often than monthly suggests a leak: call Gethin.

        ## Warranty

        The warranty runs until 2027 and depends on an annual service. The paperwork is in the green folder.
  conflicts:
    - The warranty runs until 2027
- name: grant summary edited
  kind: versions
  notes:
    - path: Library/Grant draft.md
      text: |
        # Reading Together

        We are asking the Ashgrove Trust for $24,000 to run a reading programme for adults. The programme will last twelve months and serve 60 learners. Volunteers meet each learner once a week in the branch library. All volunteers are trained and background checked. Corinne Vasquez will coordinate the work. Progress is measured with a short assessment at the start and the end. The library provides rooms and books at no charge.
    - path: Library/Submitted/Ashgrove application.md
      text: |
        # Reading Together

        We are asking the Ashgrove Trust for $31,000 to run a reading programme for adults. The programme will last eighteen months and serve 60 learners. Volunteers meet each learner once a week in the branch library. Every volunteer gets training and a background check. Corinne Vasquez will coordinate the work. Progress is measured with a short assessment at the start and the end. The library provides rooms and books at no charge.

        Childcare will be offered during evening sessions.
  conflicts:
    - $31,000
    - The programme will last eighteen months
- name: "Russian: two doctors' visits for two children"
  kind: siblings
  notes:
    - path: Здоровье/Миша, приём.md
      text: |
        # Приём у педиатра

        Миша, 7 лет, вес 24 кг. Были 12 февраля у Анны Леонидовны. Третий день болит правое ухо, температура 38,2. Диагноз: средний отит.

        ## Назначения

        - Антибиотик два раза в день, семь дней
        - Жаропонижающее при температуре выше 38,5
        - Обильное питьё и домашний режим
        - В бассейн не ходить две недели

        Повторный приём 19 февраля. Если станет хуже, сразу звонить врачу. Справку для школы выдадут в регистратуре после выписки.
    - path: Здоровье/Варя, приём.md
      text: |
        # Приём у педиатра

        Варя, 4 года, вес 16 кг. Были 3 апреля у Анны Леонидовны. Второй день насморк и кашель, температура 37,6. Диагноз: вирусная инфекция.

        ## Назначения

        - Промывать нос четыре раза в день, пять дней
        - Жаропонижающее при температуре выше 38,5
        - Обильное питьё и домашний режим
        - Чаще проветривать комнату перед сном

        Повторный приём 8 апреля. Если станет хуже, сразу звонить врачу. Справку для сада выдадут в регистратуре после выписки.
- name: broker call and mortgage summary
  kind: overlap
  notes:
    - path: Daily/2025-01-22.md
      text: |
        Long call with Saoirse the broker at lunch. Best she can find is Northmoor Building Society, 4.35% fixed for five years. That comes out at £1,210 a month. There's a £999 fee, which we can add to the loan. We can overpay ten percent a year without being penalised, and take the deal with us if we move. She needs three payslips each and the bank statements by Friday. The offer would be good for six months.
    - path: Money/Remortgage.md
      text: |
        ---
        status: deciding
        ---
        # Remortgage

        ## Recommended deal

        - Lender: Northmoor Building Society
        - Five-year fix at 4.35%
        - Monthly payment: £1,210
        - Arrangement fee: £1,499, can be added to the loan
        - Penalty-free overpayments up to 10% annually
        - Portable to a new house
        - The offer is valid for three months

        ## For Saoirse

        - [ ] Last three payslips for both of us
        - [ ] Bank statements
        - [ ] Photo of passports
  conflicts:
    - "Arrangement fee: £1,499"
    - The offer is valid for three months
- name: two tabletop characters
  kind: siblings
  notes:
    - path: Games/Characters/Thessaly.md
      text: |
        # Thessaly Vane

        Level 5 half-elf ranger, played by Jo.

        | Stat | Score |
        | --- | --- |
        | Strength | 11 |
        | Dexterity | 18 |
        | Wisdom | 15 |

        Armour class is 15 and she has 42 hit points. Carries a longbow, rope and ten days of rations. Grew up in the border forest and is searching for her missing brother. Joined the party at the Drowned Bell inn. Owes the guild 50 gold.
    - path: Games/Characters/Brom.md
      text: |
        # Brom Kettleby

        Level 5 dwarf cleric, played by Arun.

        | Stat | Score |
        | --- | --- |
        | Strength | 15 |
        | Dexterity | 9 |
        | Wisdom | 18 |

        Armour class is 18 and he has 47 hit points. Carries a warhammer, rope and ten days of rations. Was thrown out of his temple for brewing in the crypt. Joined the party at the Drowned Bell inn. Owes the guild 120 gold.
- name: an article imported twice
  kind: copies
  notes:
    - path: Clippings/Sharpening a kitchen knife.md
      text: |
        ---
        source: web clipper
        ---
        # Sharpening a kitchen knife

        Soak the whetstone for ten minutes before you begin. Hold the blade at about fifteen degrees and push it along the coarse side with light, even pressure. When you can feel a burr along the whole edge, turn the knife over. Repeat on the fine side of the stone. Test the edge on a sheet of newspaper. Wash and dry the knife by hand, and let the stone dry before putting it away.
    - path: Imported/Sharpening a kitchen knife 1.md
      text: |
        ---
        source: notebook export
        ---
        # Sharpening a kitchen knife

        Soak the whetstone for ten minutes before you begin. Hold the blade at about fifteen degrees and push it along the coarse side with light, even pressure. When you can feel a burr along the whole edge, turn the knife over. Repeat on the fine side of the stone. Test the edge on a sheet of newspaper. Wash and dry the knife by hand, and let the stone dry before putting it away.
  conflicts: []
- name: two experiment runs with one protocol (hard)
  kind: siblings
  notes:
    - path: Lab/Untitled 3.md
      text: |
        Sample: river water from the weir, collected 4 June. Run by Odalys.

        Filter 100 ml through a sterile membrane. Place the membrane on the agar plate with flamed forceps. Incubate upside down at 37 °C for 24 hours. Count the blue colonies under the lamp. Always run a blank with distilled water alongside. Autoclave all plates before disposal and wipe the bench with ethanol.

        The count was 212 colonies. The blank was clean. This site is above the limit.
    - path: Lab/Untitled 4.md
      text: |
        Sample: well water from Hask Farm, collected 11 June. Run by Odalys.

        Filter 100 ml through a sterile membrane. Place the membrane on the agar plate with flamed forceps. Incubate upside down at 37 °C for 24 hours. Count the blue colonies under the lamp. Always run a blank with distilled water alongside. Autoclave all plates before disposal and wipe the bench with ethanol.

        The count was 0 colonies. The blank was clean. This site is within the limit.
- name: "French: voice memo and plan for a birthday"
  kind: overlap
  notes:
    - path: Vrac/mémo vocal.md
      text: |
        Bon, pour les 70 ans de papa, on fait ça le samedi 14 juin à l'Auberge des Saules, à midi. On sera vingt-huit. Le menu est à 42 euros par personne, sans le vin, que Thibault apporte. Maëlle s'occupe du gâteau, un fraisier. Comme cadeau commun on lui offre un vol en montgolfière. Surtout ne rien lui dire, il croit qu'on déjeune juste à quatre. Il faut verser l'acompte avant fin mai et que je retrouve les vieilles photos.
    - path: Famille/Anniversaire surprise.md
      text: |
        # Les 70 ans de papa

        C'est une surprise : il pense à un simple déjeuner à quatre.

        - Date : samedi 14 juin, 12 h
        - Lieu : Auberge des Saules
        - Nous serons trente-deux
        - Menu : 42 € par convive, hors vin
        - Cadeau collectif : baptême en montgolfière

        ## Qui fait quoi

        - [ ] Thibault : le vin
        - [ ] Maëlle : le fraisier
        - [ ] Moi : diaporama de photos anciennes et acompte à régler avant le 31 mai
  conflicts:
    - Nous serons trente-deux
- name: three states of a house-sitter note
  kind: versions
  notes:
    - path: Home/House sitter.md
      text: |
        Thanks for looking after the place!

        The spare key is with Mrs Adeyemi at number 12. Bins go out on Monday night. Pepper gets one scoop of dry food morning and evening. Keep her on the lead near the pond, because she chases ducks. The stopcock is under the kitchen sink. Water the ferns twice a week. The back door sticks, so lift it as you turn the key. Help yourself to anything in the freezer.
    - path: Home/House sitter new.md
      text: |
        Thanks for looking after the place!

        The spare key is with Mrs Adeyemi at number 12. Bins go out on Wednesday night. Pepper gets one scoop of dry food morning and evening. Keep her on the lead near the pond, because she chases ducks. The stopcock is under the kitchen sink. Water the ferns twice a week. The back door sticks, so lift it as you turn the key. Help yourself to anything in the freezer.

        The heating comes on by itself at six.
    - path: Home/For Callum.md
      text: |
        Thanks for looking after the place!

        The spare key is with Mrs Adeyemi at number 12. Bins go out on Wednesday night. Pepper gets two scoops of dry food morning and evening. Keep her on the lead near the pond, because she chases ducks. The stopcock is under the kitchen sink. Water the ferns twice a week. The back door sticks, so lift it as you turn the key. Help yourself to anything in the freezer.

        The heating comes on by itself at six.

        Parcels can be left in the porch.
  conflicts:
    - Bins go out on Wednesday night
    - Pepper gets two scoops of dry food
- name: two insurance policies
  kind: siblings
  notes:
    - path: Admin/Car insurance.md
      text: |
        ---
        tags: [insurance]
        ---
        Insurer: Halden Mutual. Policy number HM-448120.

        The policy renews on 14 March. The premium is £512 a year, paid by direct debit. The excess is £350. It covers both of us to drive the estate, with windscreen repair and a courtesy car. Breakdown is not included.

        To claim, ring the number on the certificate within 48 hours and take photos of the damage. Compare prices three weeks before renewal.
    - path: Admin/Home insurance.md
      text: |
        ---
        tags: [insurance]
        ---
        Insurer: Halden Mutual. Policy number HM-902377.

        The policy renews on 2 October. The premium is £286 a year, paid by direct debit. The excess is £200. It covers the building and contents up to £60,000, with accidental damage. Bicycles kept in the shed are not included.

        To claim, ring the number on the certificate within 48 hours and take photos of the damage. Compare prices three weeks before renewal.
- name: chat thread and decision record on a job queue
  kind: overlap
  notes:
    - path: Work/Pasted from chat.md
      text: |
        Noor: can we just keep background jobs in Postgres? one less thing to run

        Emeka: we only do about 40 jobs a second at peak so it'll cope

        Noor: and the job gets saved in the same transaction as the order, no more lost emails

        Emeka: ok, dropping Redis then. retry 5 times with backoff, then a dead letter table

        Noor: I'll do the migration, done by end of Q2. look again if we ever hit 500 a second
    - path: Architecture/ADR 012.md
      text: |
        # ADR 012: Database-backed queue

        ## Context

        Emails are sometimes lost between the order commit and the enqueue. Peak load is roughly 40 jobs per second.

        ## Decision

        Background jobs will be stored in Postgres, written in the order's own transaction. Redis will be retired. Failed jobs are retried three times with backoff before moving to a dead letter table.

        ## Consequences

        There is one fewer service to operate. Noor owns the migration, due by the end of Q2. Revisit at 500 jobs per second.
  conflicts:
    - Failed jobs are retried three times
- name: "Japanese: two book club meetings"
  kind: siblings
  notes:
    - path: 読書会/第12回.md
      text: |
        # 読書会の記録

        日時は5月18日の14時から。場所は喫茶こもれび。参加者は6人で、司会は森川さん。

        ## 課題本

        『灯台守の冬』。父と娘の手紙のやりとりが心に残ったという声が多かった。結末については、急ぎすぎだという意見と余韻があるという意見に分かれた。

        ## 連絡

        会費は一人500円。欠席する場合は前日までに連絡すること。次回は6月15日で、本は早瀬さんが選ぶ。
    - path: 読書会/第13回.md
      text: |
        # 読書会の記録

        日時は6月15日の14時から。場所は喫茶こもれび。参加者は8人で、司会は早瀬さん。

        ## 課題本

        『砂の郵便局』。町の描写が美しいという声が多かった。登場人物が多くて覚えにくいので、相関図を作りながら読んだ人もいた。犯人を当てたのは一人だけだった。

        ## 連絡

        会費は一人500円。欠席する場合は前日までに連絡すること。次回は7月20日で、本は戸田さんが選ぶ。
- name: sleep tips and a sleep clinic appointment
  kind: related
  notes:
    - path: Health/Sleeping better.md
      text: |
        # Things that help me sleep

        - No coffee after lunch
        - Phone charges in the kitchen
        - Same alarm every day, even on Sunday
        - Window open a crack and the heavy blanket
        - If I am still awake after twenty minutes, get up and read something dull

        Wine sends me off quickly but I wake at three. A morning walk seems to matter more than anything I do in the evening. Magnesium made no difference.
    - path: Health/Sleep clinic.md
      text: |
        The GP has referred me for a home sleep study because Dana says I stop breathing when I snore. Collect the monitor from outpatients on 5 November and return it by ten the next morning. It has a finger clip, a chest strap and a tube under the nose. No nail varnish. Fill in the tiredness questionnaire beforehand. Results take about a month, and if it is apnoea they will talk to me about a mask.
- name: two how-tos with the same name for different machines (hard)
  kind: siblings
  notes:
    - path: Office/Reset.md
      text: |
        If it stops responding, first switch it off at the wall and wait thirty seconds. If that does not help, hold the button on the back for ten seconds until the light flashes amber. This wipes all settings. The printer will then ask for a language and a paper size; choose A4. Add the scan-to-email address again from the sheet in the drawer. It takes about five minutes. Print a test page to check that it works.
    - path: Home/Reset.md
      text: |
        If it stops responding, first switch it off at the wall and wait thirty seconds. If that does not help, hold the button on the side for twenty seconds until the light flashes blue. This wipes all settings. The robot vacuum will then need pairing with the app and has to map the rooms again. Mark the stairs as off limits. It takes about an hour. Send it round the kitchen to check that it works.
- name: grandmother's recipe as told and as written up
  kind: overlap
  notes:
    - path: Family/Sunday with Nana.md
      text: |
        Got Nana to finally tell me how she does the lentil soup. Two onions and two carrots, cooked slowly in butter until they go sweet. Then a spoon of cumin, 300 g of red lentils, rinsed, and a litre and a half of chicken stock. She lets it bubble gently for 25 minutes. Salt only goes in at the end. She blends just half so it keeps some body, and the secret is a whole lemon squeezed in off the heat.
    - path: Recipes/Red lentil soup.md
      text: |
        # Red lentil soup

        ## Ingredients

        - 2 onions and 2 carrots, chopped
        - Butter
        - 1 spoon cumin
        - 300 g red lentils
        - 1.5 l chicken stock
        - 1 lemon

        ## Method

        1. Soften the vegetables in butter over a low flame.
        2. Add cumin, washed lentils and stock.
        3. Simmer for 40 minutes.
        4. Purée half of the soup.
        5. Remove from the heat, then add salt and the lemon juice.

        Freezes well.
  conflicts:
    - Simmer for 40 minutes
- name: "German: club rules revised"
  kind: versions
  notes:
    - path: Verein/Werkstattordnung.md
      text: |
        # Werkstattordnung

        Die Werkstatt ist dienstags und freitags von 17 bis 21 Uhr geöffnet. Der Monatsbeitrag beträgt 15 Euro. Die Kreissäge darf nur nach einer Einweisung benutzt werden. Für die Einweisungen ist Hartmut Seeliger zuständig. Gäste dürfen die Maschinen benutzen. Schutzbrille und Gehörschutz hängen neben der Tür. Jeder räumt seinen Platz selbst auf und leert die Absaugung. Schäden bitte sofort ins rote Buch eintragen. Wer zuletzt geht, schaltet den Hauptschalter aus und schließt ab.
    - path: Verein/Aushang neu.md
      text: |
        # Werkstattordnung

        Die Werkstatt ist dienstags und freitags von 17 bis 21 Uhr geöffnet. Der Monatsbeitrag beträgt 18 Euro. Die Kreissäge darf nur nach einer Einweisung benutzt werden. Für die Einweisungen ist Hartmut Seeliger zuständig. Gäste dürfen die Maschinen nicht benutzen. Schutzbrille und Gehörschutz hängen neben der Tür. Jeder räumt seinen Platz selbst auf und leert die Absaugung. Schäden bitte sofort ins rote Buch eintragen. Wer zuletzt geht, schaltet den Hauptschalter aus und schließt ab.

        Restholz wird nach vier Wochen entsorgt.
  conflicts:
    - Der Monatsbeitrag beträgt 18 Euro
    - Gäste dürfen die Maschinen nicht benutzen
- name: two API endpoints
  kind: siblings
  notes:
    - path: Dev/API/List orders.md
      text: |
        # GET /orders

        Returns the orders of the current account, newest first. Requires a bearer token with the `orders:read` scope.

        ## Parameters

        - `limit`: page size, default 50, at most 200
        - `cursor`: taken from the previous response
        - `status`: open, shipped or cancelled

        ## Errors

        A missing token gives 401. The rate limit is 120 requests per minute, after which the server answers 429. Responses are not cached. All timestamps are in UTC.
    - path: Dev/API/List products.md
      text: |
        # GET /products

        Returns the products in the catalogue, sorted by name. Requires a bearer token with the `products:read` scope.

        ## Parameters

        - `limit`: page size, default 100, at most 500
        - `cursor`: taken from the previous response
        - `category`: the slug of one category

        ## Errors

        A missing token gives 401. The rate limit is 600 requests per minute, after which the server answers 429. Responses are cached for five minutes. All timestamps are in UTC.
- name: school letter and a parent's checklist
  kind: overlap
  notes:
    - path: School/Letter from Mr Okonedo.md
      text: |
        Dear families,

        Year 5 will visit Stannow Outdoor Centre from 19 to 21 May. The coach departs from the main gate at 8:30 on Monday and returns at about 3 pm on Wednesday. The cost is £135, payable by 25 April. Children need a sleeping bag, waterproofs, old trainers and a packed lunch for the first day. Mobile phones are not permitted. Any medicines should be labelled and handed to Mrs Birtle before departure.
    - path: Family/Effie residential.md
      text: |
        Stannow, 19-21 May, her first time away!

        - [ ] pay £135 by 25 April
        - [ ] borrow a sleeping bag from the cousins
        - [ ] dig out waterproofs and trainers that can get wrecked
        - [ ] name label on inhaler, give to Mrs Birtle
        - [ ] sandwiches for Monday

        Coach leaves the main gate at 9:15 on Monday. Back Wed around 3, so I need to finish work early. No phones, she will be furious.
  conflicts:
    - Coach leaves the main gate at 9:15
- name: three beehive inspections
  kind: siblings
  notes:
    - path: Bees/Orchard hive.md
      text: |
        Inspected on 17 May, warm and still, about 19 degrees.

        The queen was seen, marked green. There is brood on seven frames, in a good even pattern. No queen cells. Stores are plentiful. The bees were calm and needed hardly any smoke. The mite board showed two mites after a week. Added a second super as the first is nearly full of rape honey.

        Next inspection in seven days. Bring spare frames and more smoker fuel.
    - path: Bees/Hedge hive.md
      text: |
        Inspected on 17 May, warm and still, about 19 degrees.

        The queen was not seen, but there are eggs. There is brood on nine frames, very crowded. Four queen cells along the bottom bars. Stores are plentiful. The bees were irritable and followed me to the gate. The mite board showed six mites after a week. Must split them before they swarm.

        Next inspection in three days. Bring spare frames and more smoker fuel.
    - path: Bees/Swarm box.md
      text: |
        Inspected on 17 May, warm and still, about 19 degrees.

        The queen was seen, unmarked and small. There is brood on two frames, none of it capped yet. No queen cells. Stores are low. The bees were calm and busy drawing comb. There is no mite board on this box. Gave them two litres of syrup and narrowed the entrance against robbing.

        Next inspection in ten days. Bring spare frames and more smoker fuel.
- name: talk outline grown into a later draft
  kind: versions
  notes:
    - path: Talks/idea.md
      text: |
        # Maps that lie

        The talk is 20 minutes long, in the small hall. Open with the island that stayed on sea charts for a century without existing.

        - Every projection distorts something
        - Colour scales can invent a crisis
        - Most maps of counts are only maps of population
        - Borders depend on who is looking

        End with three questions to ask of any map. Slides are due on 3 October. Rehearse once with Linnea.
    - path: Conferences/Northern Data Day.md
      text: |
        # Maps that lie

        The talk is 30 minutes long, in the small hall. Open with the island that stayed on sea charts for a century without existing.

        - Every projection distorts something
        - Colour scales can invent a crisis
        - Most maps of counts are only maps of population
        - Borders depend on who is looking
        - Live demo: one data set drawn four ways
        - Missing data is not the same as zero

        End with three questions to ask of any map. Slides are due on 3 October. Rehearse once with Linnea.

        Bring an adapter and a PDF copy in case the demo fails.
  conflicts:
    - The talk is 30 minutes long
- name: two freelance contracts under scan names (hard)
  kind: siblings
  notes:
    - path: Scans/Scan 0031.md
      text: |
        Services agreement between Wynn Translations and Copperfield Toys. The work is the translation of assembly manuals into Dutch. The fee is €2,400.

        The contractor acts independently and is responsible for her own taxes. All material supplied by the client is confidential. Rights in the work pass to the client on full payment. Invoices are payable within thirty days. Errors reported within two weeks of delivery are corrected free of charge. Liability is limited to the amount of the fee. Changes to this agreement must be made in writing and signed by both parties.
    - path: Scans/Scan 0032.md
      text: |
        Services agreement between Wynn Translations and the Lindqvist Museum. The work is the translation of an exhibition catalogue into English. The fee is €5,150.

        The contractor acts independently and is responsible for her own taxes. All material supplied by the client is confidential. Rights in the work pass to the client on full payment. Invoices are payable within thirty days. Errors reported within two weeks of delivery are corrected free of charge. Liability is limited to the amount of the fee. Changes to this agreement must be made in writing and signed by both parties.
- name: "Spanish: driving school call and summary"
  kind: overlap
  notes:
    - path: Notas/llamada autoescuela.md
      text: |
        He llamado a la autoescuela El Faro. La matrícula son 190 euros e incluye todo el curso teórico. Cada clase práctica cuesta 32 euros y dura 45 minutos. Dicen que la gente suele necesitar unas treinta. Las tasas del examen van aparte. Antes tengo que hacerme el psicotécnico y llevar dos fotos y el DNI. La teórica es por las tardes, de lunes a jueves, y el próximo grupo empieza el 3 de marzo. Preguntar por Nieves.
    - path: Proyectos/Carnet de conducir.md
      text: |
        # Sacarme el carnet

        ## Gastos en El Faro

        - Matrícula con teoría incluida: 190 €
        - Cada práctica de 45 minutos cuesta 36 €
        - Calcular unas 30 prácticas
        - Tasas de examen no incluidas

        ## Pendiente

        - [ ] Pasar el reconocimiento psicotécnico
        - [ ] Entregar DNI y dos fotografías a Nieves

        El curso teórico comienza el 3 de marzo, en horario de tarde de lunes a jueves. Quiero aprobar antes del verano.
  conflicts:
    - Cada práctica de 45 minutos cuesta 36 €
- name: two knitting projects
  kind: siblings
  notes:
    - path: Crafts/Hat for Ansel.md
      text: |
        Yarn: one skein of moss green merino, worsted weight. Needles: 4.5 mm circular.

        Cast on 96 stitches and join in the round, taking care not to twist. Work 5 cm of two-by-two rib. Continue in stockinette until the piece measures 17 cm. Decrease eight stitches every other round, then pull the yarn through the last ones. Weave in the ends, wash cold and dry flat.

        Started in October. He does not want a pompom.
    - path: Crafts/Cowl for Mum.md
      text: |
        Yarn: two skeins of plum alpaca, chunky weight. Needles: 6 mm circular.

        Cast on 120 stitches and join in the round, taking care not to twist. Work 3 cm of two-by-two rib. Continue in moss stitch until the piece measures 28 cm. Repeat the rib and bind off loosely so that it goes over her head. Weave in the ends, wash cold and dry flat.

        Started in November. Needs posting before her birthday.
- name: phone and laptop copies of a practice routine
  kind: copies
  notes:
    - path: Music/Practice routine.md
      text: |
        # Cello practice

        Forty minutes, five days a week, before work if possible.

        1. Open strings with long bows for five minutes
        2. One scale over three octaves with the drone
        3. The study Mr Ravel-Hughes set, slowly, with the metronome
        4. The hardest four bars of the current piece
        5. Something just for fun

        Record myself on Fridays and listen back the next day. Keep the left thumb loose. Stop if the wrist aches.
    - path: Music/Practice routine.sync-conflict-20250902-071455.md
      text: |
        # Cello practice

        Forty minutes, five days a week, before work if possible.

        1. Open strings with long bows for five minutes
        2. One scale over three octaves with the drone
        3. The study Mr Ravel-Hughes set, slowly, with the metronome
        4. The hardest four bars of the current piece
        5. Something just for fun

        Record myself on Fridays and listen back the next day. Keep the left thumb loose. Stop if the wrist aches.

        Buy new rosin.
  conflicts: []
- name: two people's notes on a customer interview
  kind: overlap
  notes:
    - path: Research/call w Dorota.md
      text: |
        Dorota, runs 3 bakeries, 26 staff. does the rota in a spreadsheet on Sunday nights, takes her 4 hrs. worst bit = people swapping shifts by text and not telling her. two no-shows last month because of it. tried another app, gave up, staff wouldn't make accounts. would pay up to 60 a month. must export to payroll. happy to be in the pilot from Sept. v funny, sent us off with buns
    - path: Product/Insights from bakery owner.md
      text: |
        # Interview summary

        ## Background

        Dorota employs 26 people across three bakeries. Scheduling takes four hours each Sunday evening in a spreadsheet.

        ## Problems

        Her main frustration is shift swaps arranged over text without her knowledge, which caused two missed shifts last month. She abandoned a competing app because employees refused to register.

        ## Buying

        She would pay up to 90 a month. Payroll export is essential. She has agreed to join the September pilot.
  conflicts:
    - She would pay up to 90 a month
- name: tax returns of two years under one name (hard)
  kind: siblings
  notes:
    - path: Archive/Tax.md
      text: |
        Return for 2022, filed online on 18 January.

        Income from teaching was 31,400 and from private tutoring 4,200. Claimed for the home office, books and mileage. The tax still owed came to 690, paid by bank transfer. Receipts are in the shoebox and scanned to the shared drive. Keep everything for six years. The accountant was not needed. Remember that the savings interest has to be declared, and start earlier next time.
    - path: Money/Tax.md
      text: |
        Return for 2023, filed online on 29 January.

        Income from teaching was 32,900 and from private tutoring 6,750. Claimed for the home office, a new laptop and mileage. The tax still owed came to 1,130, paid by bank transfer. Receipts are in the shoebox and scanned to the shared drive. Keep everything for six years. The accountant was not needed. Remember that the savings interest has to be declared, and start earlier next time.
- name: two notes on photography
  kind: related
  notes:
    - path: Photography/Night sky settings.md
      text: |
        For stars, use the widest lens wide open and put the camera on the tripod. Start at ISO 3200 and fifteen seconds; any longer and the stars turn into lines. Focus by hand on a bright star using the magnified view. Use the two-second timer to avoid shake. Shoot raw. Go within a few days of the new moon, and keep the spare battery in an inside pocket because the cold drains it.
    - path: Photography/After a shoot.md
      text: |
        # Sorting photos

        Copy the card into a folder named by date and place. Do one quick pass to reject the blurry ones, and a second the next day to star the keepers. Only edit the starred raw files. Fix white balance first, then exposure, then crop. Export at 2048 pixels for sharing. Do not format the card until the backup drive has run. Every December, pick forty pictures for the printed family album.
- name: medication list after a review
  kind: versions
  notes:
    - path: Dad/Medicines.md
      text: |
        # Dad's medicines

        | Medicine | Dose | When |
        | --- | --- | --- |
        | Ramipril | 5 mg | morning |
        | Metformin | 500 mg | with breakfast and dinner |
        | Atorvastatin | 20 mg | bedtime |

        He is allergic to penicillin. His GP is Dr Amadi. The pharmacy delivers every fourth Thursday. I fill the pill box on Sundays. He should avoid grapefruit. Take this list to every hospital appointment, along with his blood pressure diary.
    - path: Dad/Print for the fridge.md
      text: |
        # Dad's medicines

        | Medicine | Dose | When |
        | --- | --- | --- |
        | Ramipril | 10 mg | morning |
        | Metformin | 500 mg | with breakfast and dinner |
        | Atorvastatin | 20 mg | bedtime |

        He is allergic to penicillin. His GP is Dr Lindgren. The pharmacy delivers every fourth Thursday. I fill the pill box on Sundays. He should avoid grapefruit. Take this list to every hospital appointment, along with his blood pressure diary.

        He needs a kidney blood test two weeks after any change of dose.
  conflicts:
    - 10 mg
    - His GP is Dr Lindgren
- name: two builders' quotes for one roof
  kind: siblings
  notes:
    - path: House/Roof/Quote from Garrick and Sons.md
      text: |
        Came round on Tuesday and went up the ladder for a proper look.

        They would strip the back slope, fit new felt and battens, and reuse our slates where possible. The price is £7,800 including scaffolding. The job takes eight working days. They could start in mid June. The work is guaranteed for ten years. They want 20% up front. Gutters are extra. The Hendersons used them and were pleased, apart from the radio.
    - path: House/Roof/Quote from Skyline Roofing.md
      text: |
        Came round on Friday and looked at it with a drone.

        They would strip the back slope, fit new felt and battens, and replace all the slates with concrete tiles. The price is £6,400 excluding scaffolding. The job takes five working days. They could start in early May. The work is guaranteed for fifteen years. They want 40% up front. Gutters are included. Nobody we know has used them and the reviews are mixed.
- name: own notes and a chat answer on a new aquarium
  kind: overlap
  notes:
    - path: Hobbies/fish shop advice.md
      text: |
        Man at the shop says don't buy any fish yet!! The 60 litre tank has to cycle first, four to six weeks, so bacteria can grow in the filter. Dose ammonia to 2 ppm and test every other day. It's ready when ammonia and nitrite both hit zero within a day. Heater at 25. Always treat tap water for chlorine. Never wash the sponge under the tap, use old tank water. After that change a quarter of the water weekly.
    - path: AI chats/Fishless cycling explained.md
      text: |
        Great question! Here is how to prepare your 60-litre aquarium.

        ### Setup

        Fill it with dechlorinated water and set the heater to 25 °C. Dose ammonia to 4 ppm.

        ### Waiting

        Filter bacteria take 4-6 weeks to establish. Test the water every two days. You can add fish once both ammonia and nitrite fall to zero within 24 hours.

        ### Ongoing care

        Replace 25% of the water each week, and rinse filter sponges only in water taken from the tank.
  conflicts:
    - Dose ammonia to 4 ppm
- name: one-to-ones with two colleagues
  kind: siblings
  notes:
    - path: People/Farid 1-1.md
      text: |
        ## How are things

        Tired after the warehouse launch but pleased with it. Feels there are too many meetings on Wednesdays.

        ## Growth

        Wants to lead a project next quarter. Agreed that he will run the supplier review, with me in the background.

        ## Feedback

        His written updates are excellent. Could speak up sooner when a date is slipping.

        ## Actions

        - [ ] Approve his leave for August
        - [ ] Look into the training budget
        - [ ] Book the next one in two weeks
    - path: People/Greta 1-1.md
      text: |
        ## How are things

        Settling in well after her first month. Still has no access to the stock system, which slows everything down.

        ## Growth

        Wants to get better at forecasting. Agreed that she will shadow the planning team on Thursdays.

        ## Feedback

        Her questions in reviews are excellent. Could ask for help sooner when she is stuck.

        ## Actions

        - [ ] Chase IT about her account
        - [ ] Look into the training budget
        - [ ] Book the next one in two weeks
