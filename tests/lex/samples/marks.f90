      use imported
C     A remark, and it's in the first column
      real function mean(items, bound)
      total = 0.0 ! remark
      do i = 1, bound
        if (items(i) .GT. 0 .and. i /= 3) total = total + items(i)
      end do
      print *, 'literal '' ! literal', total
      end function
! remark: second program
module stack
  type node
    integer, allocatable :: next(:)
    character(len=20) :: label
  end type
contains
end module
